import type { BlockRef } from '../../model/snapshot.js';
import type { Audit } from '../audit/types.js';
import type { Prediction } from '../summary/prediction.js';

export type WatchEvent =
  /** The frozen input is in `file`. One that is taken again replaces it, and is reported again. */
  | { event: 'saved'; era: number; block: BlockRef; file: string }
  | ({ event: 'predicted'; era: number } & Pick<
      Prediction,
      | 'token'
      | 'voteFactor'
      | 'recipe'
      | 'score'
      | 'minimumScore'
      | 'rejection'
      | 'previousEra'
      | 'entered'
      | 'left'
    >)
  /** No solution was accepted in time, and the chain is trying again or, if it `isStuck`, waiting for governance. */
  | { event: 'stalled'; era: number; block: BlockRef; phase: string; isStuck: boolean }
  /** `file` now holds the outcome too, and `report` the whole audit. It comes again if a later try changes the verdict. */
  | ({ event: 'audited'; era: number; file: string; report: string } & Pick<
      Audit,
      'verdict' | 'origin' | 'recipe' | 'score' | 'onlyOnChain' | 'onlyOurs' | 'isBetterThanOurs'
    >)
  /** The era was decided while nobody watched, and the node has nothing left of it. */
  | { event: 'missed'; era: number; message: string };
