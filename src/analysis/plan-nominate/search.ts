// Draws up a few lists for a goal, and lets the election choose among them.
import type { IncentiveOptions } from '../../election/incentive.js';
import { greatest, least } from '../../election/numeric/amounts.js';
import { HintedError } from '../../messages/errors.js';
import { spellerFor } from '../../model/accounts.js';
import type { AccountId } from '../../model/snapshot.js';
import { givenBy } from '../backing/backing.js';
import { meanOverStake } from '../record/stake-return.js';
import type { Trial } from '../rerun/trial.js';
import { blockedIn } from '../state/today.js';
import { chooseForReturn, NEARLY, type Field, type Judge } from './best-return.js';
import { chooseTargets, DROPOUTS, waitingAmong, withPresent, type List, type Reason } from './eligible.js';
import type { Nominator, Tried } from './nominator.js';

/** A gain under this is within the drift of supports from one era to the next. */
const WORTHWHILE = 1.02;

export interface Search {
  trial: Trial;
  nominator: Nominator;
  judge: Judge;
  allowed: ReadonlySet<AccountId>;
}

export interface ChosenList {
  list: List;
  tried: Tried;
  /** Those that would do no harm on the list, whether or not they have a place. */
  goodEnough: ReadonlySet<AccountId>;
}

export function searchForWeakest(search: Search, incentive?: IncentiveOptions): ChosenList {
  const { trial, nominator, allowed } = search;
  const fresh = chooseTargets(trial, trial.era.result.winners, allowed, incentive);
  const kept = blockedFirst(search).filter((id) => allowed.has(id));
  return tryOut(nominator, withPresent(fresh, kept, trial.maxTargets), allowed);
}

export function searchForReturn(search: Search): ChosenList {
  const { trial, nominator, judge, allowed } = search;
  const { first, others, bestYield, goodEnough } = chooseForReturn(judge, fieldOf(search));
  if (first.size === 0)
    throw new HintedError(
      'No candidate meets the conditions and has done well in past eras.',
      'List more validators, or give --goal weakest, which ignores past eras.',
    );
  const yieldOf = ({ winners }: Tried): number =>
    meanOverStake(
      nominator.id,
      winners,
      trial.snapshot,
      (id, support) => judge.passedOn(id) / Number(support),
    );

  let best = tryOut(nominator, first, goodEnough);
  if (best.tried.obstacle) return best;
  const seen = [first];
  for (const list of others) {
    if (yieldOf(best.tried) >= NEARLY * bestYield) break;
    if (seen.some((other) => isSameList(other, [...list.keys()]))) continue;
    seen.push(list);
    const other = tryOut(nominator, list, goodEnough);
    if (yieldOf(other.tried) > WORTHWHILE * yieldOf(best.tried)) best = other;
  }

  const { present, asItIs } = nominator;
  const isSound = present.length > 0 && present.every((id) => allowed.has(id) && !judge.concerns.has(id));
  if (!asItIs || !isSound) return asItTurnedOut(best, search);
  const seats = ({ winners }: Tried, ids: readonly AccountId[]): number =>
    Math.min(DROPOUTS + 1, winners.filter(({ id }) => ids.includes(id)).length);
  const isAsSafe =
    present.every((id) => goodEnough.has(id)) &&
    seats(asItIs, present) >= seats(best.tried, [...best.list.keys()]);
  const [now, planned] = [yieldOf(asItIs), yieldOf(best.tried)];
  const stays = isAsSafe ? planned <= WORTHWHILE * now : now > WORTHWHILE * planned;
  return stays
    ? { list: new Map(present.map((id) => [id, 'kept'])), tried: asItIs, goodEnough }
    : asItTurnedOut(best, search);
}

/** A large stake moves supports, so which targets pay best is told from the election with the list. */
function asItTurnedOut(found: ChosenList, { judge, nominator }: Search): ChosenList {
  const seated = found.tried.winners.filter(({ id, total }) => found.list.has(id) && total > 0n);
  const yields = new Map(seated.map(({ id, total }) => [id, judge.passedOn(id) / Number(total)]));
  const most = Math.max(...yields.values());
  const reasonOf = (id: AccountId): Reason => {
    const each = yields.get(id);
    if (nominator.present.includes(id)) return 'kept';
    if (each === undefined) return found.list.get(id) === 'waiting' ? 'waiting' : 'backup';
    return each >= NEARLY * most ? 'best' : 'backup';
  };
  return { ...found, list: new Map(Array.from(found.list.keys(), (id) => [id, reasonOf(id)])) };
}

const isSameList = (list: List, ids: readonly AccountId[]): boolean =>
  list.size === new Set(ids).size && ids.every((id) => list.has(id));

function tryOut(nominator: Nominator, list: List, goodEnough: ChosenList['goodEnough']): ChosenList {
  const { asItIs, present } = nominator;
  const tried = asItIs && isSameList(list, present) ? asItIs : nominator.tryList([...list.keys()]);
  return { list, tried, goodEnough };
}

/** One that blocks cannot be named again, so it is the last to lose its place. */
function blockedFirst({ trial, nominator }: Search): AccountId[] {
  const blocked = blockedIn(trial.snapshot);
  return [...new Set(nominator.present)].sort((a, b) => Number(blocked.has(b)) - Number(blocked.has(a)));
}

/** Supports are taken without the account's stake, and with an even part of it, so that all are judged alike. */
function fieldOf(search: Search): Field {
  const { trial, nominator, allowed } = search;
  const { snapshot, maxTargets: places } = trial;
  const { voteFactor } = snapshot.limits;
  const { winners } = trial.era.result;
  const spell = spellerFor(snapshot);
  const given = givenBy(nominator.id, winners, snapshot);
  // One that the account alone holds up would have no seat with much less than the weakest has.
  const floor = winners.reduce((most, { total }) => least(most, total), winners.at(0)?.total ?? 0n);
  return {
    winners: winners
      .filter(({ id }) => allowed.has(id))
      .map(({ id, total }) => ({
        id,
        support:
          greatest(floor * voteFactor, total * voteFactor - (given.get(spell(id)) ?? 0n)) +
          nominator.stake / BigInt(places),
      })),
    waiting: waitingAmong(trial, winners, allowed),
    places,
    present: blockedFirst(search),
  };
}
