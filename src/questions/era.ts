// What every question on one era starts with: its snapshot, and the recipe to run.
import { auditOf } from '../analysis/audit/audit.js';
import type { RunOptions } from '../analysis/run/prepared-election.js';
import { withSeats } from '../analysis/state/seats.js';
import { resolveMethod } from '../election/options.js';
import type { Listing } from '../files/account-words.js';
import { warnIfNobodyIsNamed } from '../files/names.js';
import { InputError } from '../messages/errors.js';
import { parseAccount, type AccountScope } from '../model/accounts.js';
import type { AccountId, Snapshot } from '../model/snapshot.js';
import type { Needs, OpenSource } from './host.js';
import type { Values } from './options/option.js';
import { NAME_OPTIONS } from './options/output.js';
import { RUN_OPTIONS } from './options/recipe.js';
import { SOURCE_OPTIONS } from './options/source.js';
import type { AccountList } from './options/staking-kinds.js';
import type { Context } from './question.js';

export const ERA_OPTIONS = { ...SOURCE_OPTIONS, ...RUN_OPTIONS, ...NAME_OPTIONS };

export type EraOptions = Values<typeof ERA_OPTIONS>;

export interface Era<Options> {
  /** With the seats that were asked for, and the user's names, so that they can stand for accounts. */
  snapshot: AccountScope;
  /** With the last era's recipe filled in, if that was asked for. */
  options: Options & Pick<RunOptions, 'areSeatsSupposed' | 'asRead'>;
}

export async function readEra<Options extends EraOptions>(
  asked: Options,
  context: Context,
  needs: Needs = {},
): Promise<Era<Options>> {
  // A bad option should not wait for a long read.
  resolveMethod(asked);
  const { algorithm, iterations, reduce, miner, likeLastEra, lastEra, searchTime } = asked;
  if (likeLastEra && [algorithm, iterations, reduce, miner].some((part) => part !== undefined)) {
    throw new InputError(
      '--like-last-era chooses the recipe, so leave out --algorithm, --iterations, --reduce and --miner.',
    );
  }
  if (lastEra !== undefined && !likeLastEra) throw new InputError('--last-era goes with --like-last-era.');
  if (searchTime !== undefined && !likeLastEra)
    throw new InputError('--search-time goes with --like-last-era.');

  return context.withSource(asked, async (open) => {
    const asRead = await open.read(asked.era, needs);
    const snapshot = { ...withSeats(asRead, asked.seats), names: context.names };
    const options = { ...asked, areSeatsSupposed: asked.seats !== undefined, asRead };
    if (context.names) warnIfNobodyIsNamed(context.names, snapshot, context.warn);
    if (!likeLastEra) return { snapshot, options };

    if (lastEra === undefined && open.kind === 'file') {
      throw new InputError(
        'A file holds only one era. Give the era before as --last-era, a snapshot of it or a node.',
      );
    }
    const readLast = (from: OpenSource): Promise<Snapshot> =>
      from.readForAudit(from.kind === 'node' && snapshot.era ? snapshot.era - 1 : undefined);
    const last = await (lastEra === undefined
      ? readLast(open)
      : context.disk.open(lastEra)({ ...options, at: undefined }, readLast));
    return likeEra(last, { snapshot, options });
  });
}

function likeEra<Options extends EraOptions>(
  last: Snapshot,
  { snapshot, options }: Era<Options>,
): Era<Options> {
  const { searchTime, onProgress } = options;
  const { recipe, unsignedPages, verdict, search } = auditOf(last, { searchTime, onProgress });
  if (recipe)
    return { snapshot, options: { ...options, ...recipe, ...(unsignedPages && { unsignedPages }) } };
  const more = search?.isComplete === false ? ' The search ran out of time; --search-time gives more.' : '';
  const note = `No recipe was found for era ${last.era}, whose audit says ${verdict}, so the default recipe was used.${more}`;
  return { snapshot: { ...snapshot, notes: [...snapshot.notes, note] }, options };
}

export function accountsIn(
  list: AccountList,
  scope: AccountScope,
  context: Context,
  listing?: Listing,
): AccountId[] {
  if (typeof list === 'string')
    return context.disk.readAccountList(list, { ...scope, listing }, context.warn);
  return [...new Set(list.map((written) => parseAccount(written, scope)))];
}
