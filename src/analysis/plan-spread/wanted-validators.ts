import type { NoticeCode } from '../../messages/catalogue.js';
import { InputError } from '../../messages/errors.js';
import type { Notice } from '../../messages/notice.js';
import { counted } from '../../messages/words.js';
import { spellerFor } from '../../model/accounts.js';
import type { AccountId } from '../../model/snapshot.js';
import type { Planner } from '../plans/planner.js';
import { blockedIn, chilledSinceFreeze } from '../state/today.js';

export interface WantedValidators {
  /** Candidates' indices. */
  wanted: Set<number>;
  /** Those of them whom any account may name. */
  open: Set<number>;
  warnings: Notice[];
}

/** The validators that a plan is to elect, and what stands in the way of some. */
export function wantedValidatorsIn(planner: Planner, validators: readonly AccountId[]): WantedValidators {
  const { snapshot } = planner;
  const { candidateIndex, candidateIds } = planner.prepared.election;
  const wanted = new Set(validators.flatMap((id) => candidateIndex.get(id) ?? []));
  if (wanted.size === 0)
    throw new InputError('None of the listed validators is a candidate in this election.');
  const blocked = blockedIn(snapshot);
  const chilled = chilledSinceFreeze(snapshot);

  const warnings: Notice[] = [];
  const warnOf = (code: NoticeCode, ids: readonly AccountId[], fate: string): void => {
    if (ids.length > 0)
      warnings.push({
        code,
        message: `${counted(ids.length, 'listed validator')} ${fate}: ${ids.map(spellerFor(snapshot)).join(', ')}.`,
      });
  };
  warnOf(
    'not-a-candidate',
    validators.filter((id) => !candidateIndex.has(id)),
    'cannot win, being no candidate',
  );
  warnOf(
    'blocked-validator',
    validators.filter((id) => blocked.has(id)),
    'cannot be newly named, having blocked new nominations',
  );
  warnOf(
    'chilled-since-freeze',
    validators.filter((id) => candidateIndex.has(id) && chilled.has(id)),
    'cannot be named, having chilled since the freeze',
  );
  warnOf(
    'shut-out',
    planner.winners.flatMap((winner) =>
      wanted.has(winner) && !planner.seated.has(winner) ? candidateIds[winner] : [],
    ),
    'had no seat on the chain, and would have one in our run with no more stake',
  );
  const isOpen = (id: AccountId): boolean => !blocked.has(id) && !chilled.has(id);
  return {
    wanted,
    open: new Set([...wanted].filter((candidate) => isOpen(candidateIds[candidate]))),
    warnings,
  };
}
