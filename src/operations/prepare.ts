import { auditOf } from '../analysis/audit/audit.js';
import type { RunOptions } from '../analysis/prepared-election.js';
import { resolveMethod } from '../election/options.js';
import { InputError, within } from '../messages/errors.js';
import type { Warn } from '../messages/notice.js';
import { amountStyle, parseAmount } from '../model/amount.js';
import type { Snapshot } from '../model/snapshot.js';
import type { Amount, LikeLastEraOptions, Source, SourceOptions } from './options.js';
import { withSource, type OpenSource } from './source.js';

export type CommonOptions = SourceOptions & RunOptions & LikeLastEraOptions;

export interface Prepared<Options> {
  snapshot: Snapshot;
  /** With the last era's recipe filled in, if that was asked for. */
  options: Options;
  /** Adds to the warnings of every result from this snapshot. */
  warn: Warn;
}

/** What every question on one era starts with: its snapshot, and the recipe to run. */
export async function prepare<Options extends CommonOptions>(
  source: Source | undefined,
  options: Options,
): Promise<Prepared<Options>> {
  // A bad option should not wait for a long read.
  resolveMethod(options);
  const { algorithm, iterations, reduce, miner, likeLastEra, lastEra } = options;
  if (likeLastEra && [algorithm, iterations, reduce, miner].some((part) => part !== undefined)) {
    throw new InputError(
      '--like-last-era chooses the recipe, so leave out --algorithm, --iterations, --reduce and --miner.',
    );
  }
  if (lastEra !== undefined && !likeLastEra) throw new InputError('--last-era goes with --like-last-era.');

  return withSource(source, options, async (open) => {
    const read = await open.read(options.era);
    const snapshot = { ...read, notes: [...read.notes] };
    const warn: Warn = (message) => snapshot.notes.push(message);
    if (!likeLastEra) return { snapshot, options, warn };

    if (lastEra === undefined && source !== undefined && !open.isNode) {
      throw new InputError(
        'A file holds only one era. Give the era before as --last-era, a snapshot of it or a node.',
      );
    }
    const recipeFrom = (from: OpenSource): Promise<RunOptions> => lastRecipe(from, snapshot, options, warn);
    const recipe = await (lastEra === undefined
      ? recipeFrom(open)
      : withSource(lastEra, { ...options, at: undefined }, recipeFrom));
    return { snapshot, options: { ...options, ...recipe, likeLastEra: false, lastEra: undefined }, warn };
  });
}

async function lastRecipe(
  open: OpenSource,
  { era }: Snapshot,
  { onProgress }: RunOptions,
  warn: Warn,
): Promise<RunOptions> {
  const last = await open.readForAudit(open.isNode && era ? era - 1 : undefined);
  const { recipe, unsignedPages, verdict } = auditOf(last, { onProgress });
  if (recipe) return { ...recipe, ...(unsignedPages && { unsignedPages }) };
  warn(
    `No recipe was found for era ${last.era}, whose audit says ${verdict}, so the default recipe was used.`,
  );
  return {};
}

export function readAmount(what: string, amount: Amount, snapshot: Snapshot): bigint {
  return within(what, () => {
    if (typeof amount !== 'string' && typeof amount !== 'bigint')
      throw new InputError('Give planck as a bigint, or text such as "1.5M".');
    const planck = parseAmount(
      `${amount}`,
      amountStyle(snapshot, typeof amount === 'bigint' ? 'planck' : 'tokens'),
    );
    if (planck === 0n) throw new InputError('It must be more than 0.');
    return planck;
  });
}
