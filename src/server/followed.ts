import { listedAccounts } from '../host/account-list.js';
import { localHost } from '../host/source.js';
import { namesIn } from '../questions/ask.js';
import type { AccountList } from '../questions/options/staking-kinds.js';
import type { WorkerSetup } from './job.js';

/** Reads the source, and the user's files against it, before the server listens. The threads then need no disk. */
export async function followedIn(
  { source, nodeOptions }: WorkerSetup,
  given: { accounts: AccountList; names: unknown },
  warn: (message: string) => void = () => undefined,
): Promise<WorkerSetup['followed']> {
  const host = localHost(source);
  const names = namesIn(given, host, warn);
  const snapshot = await host.withSource(nodeOptions, (open) => open.read(undefined, { withToday: false }));
  return { ids: listedAccounts(given.accounts, { ...snapshot, names }, warn), names };
}
