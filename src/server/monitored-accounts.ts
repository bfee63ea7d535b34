import { listedAccounts } from '../host/account-list.js';
import { localHost } from '../host/source.js';
import { namesIn } from '../questions/ask.js';
import type { AccountList } from '../questions/options/staking-kinds.js';
import type { WorkerSetup } from './job.js';

/** Resolves `--accounts` and `--names` before the server listens, so that its threads need no disk. */
export async function readMonitoredAccounts(
  { source, nodeOptions }: WorkerSetup,
  given: { accounts: AccountList; names: unknown },
  warn: (message: string) => void = () => undefined,
): Promise<WorkerSetup['monitored']> {
  const host = localHost(source);
  const names = namesIn(given, host, warn);
  const snapshot = await host.withSource(nodeOptions, (open) => open.read(undefined, { withToday: false }));
  return { ids: listedAccounts(given.accounts, { ...snapshot, names }, warn), names };
}
