import { auditOf, type AuditRunOptions } from '../analysis/audit/audit.js';
import { auditAgainst } from '../analysis/audit/saved-input.js';
import type { Audit } from '../analysis/audit/types.js';
import { resolveMethod } from '../election/options.js';
import { InputError } from '../messages/errors.js';
import type { Snapshot } from '../model/snapshot.js';
import { checkRange, type Source, type SourceOptions } from './options.js';
import { loadFile, withSource } from './source.js';

/** More than two years of Polkadot's eras. */
const MAX_ERAS = 1_000;
const ERAS_AT_ONCE = 6;

/** Both ends included. */
export interface EraRange {
  from: number;
  to: number;
}

export interface AuditOptions extends Omit<SourceOptions, 'era'>, AuditRunOptions {
  /** Default: the era of `input`, or else the latest whose exposures are complete. */
  era?: number;
  /** A file or snapshot saved in time, to check the node's outcome against. */
  input?: Source;
}

export type AuditRangeOptions = Omit<AuditOptions, 'era'> & { era: EraRange };

/** Whether an election on chain holds up, how it was made, and what it means. */
export function audit(source: Source | undefined, options: AuditRangeOptions): Promise<Audit[]>;
export function audit(source?: Source, options?: AuditOptions): Promise<Audit>;
export function audit(
  source: Source | undefined,
  options: AuditOptions | AuditRangeOptions,
): Promise<Audit | Audit[]>;
export async function audit(
  source?: Source,
  options: AuditOptions | AuditRangeOptions = {},
): Promise<Audit | Audit[]> {
  const { era, input } = options;
  resolveMethod(options);
  checkRange('The search time in seconds', options.searchTime, 0, 86_400, false);
  const saved = input === undefined ? null : loadFile(input);
  const eras = typeof era === 'object' ? erasIn(era) : [era ?? saved?.era ?? undefined];
  if (saved && eras.length > 1)
    throw new InputError('A saved input is for one era, so it cannot go with a range.');

  const audits = await withSource(source, { ...options, era: eras[0] }, async (open) => {
    let live: Promise<Snapshot | undefined> | undefined;
    // With the era's own input gone, today's is the nearest that there is, if the chain still has one.
    const readLive = (): Promise<Snapshot | undefined> =>
      open.read().catch((error: unknown) => {
        if (error instanceof InputError) return undefined;
        throw error;
      });
    const results: Audit[] = [];
    for (const batch of inBatches(eras)) {
      if (eras.length > 1)
        options.onProgress?.({ task: 'Auditing eras', done: results.length, total: eras.length });
      for (const decided of await Promise.all(batch.map((each) => open.readForAudit(each)))) {
        const standIn = decided.input || saved || !open.isNode ? undefined : await (live ??= readLive());
        results.unshift(saved ? auditAgainst(decided, saved, options) : auditOf(decided, options, standIn));
      }
    }
    return results;
  });
  return typeof era === 'object' ? audits : audits[0];
}

/**
 * From the latest down. That one goes alone, so that a range that runs past it is refused at once.
 * The rest go a few at a time, since a search for blocks spends its time waiting for the node.
 */
function inBatches<T>(eras: readonly T[]): T[][] {
  const [latest, ...earlier] = eras.toReversed();
  const batches = Array.from({ length: Math.ceil(earlier.length / ERAS_AT_ONCE) }, (_, at) =>
    earlier.slice(at * ERAS_AT_ONCE, (at + 1) * ERAS_AT_ONCE),
  );
  return [[latest], ...batches];
}

function erasIn({ from, to }: EraRange): number[] {
  checkRange('The first era', from, 0, 2 ** 32 - 1);
  checkRange(`The last era of a range, which holds at most ${MAX_ERAS},`, to, from, from + MAX_ERAS - 1);
  return Array.from({ length: to - from + 1 }, (_, at) => from + at);
}
