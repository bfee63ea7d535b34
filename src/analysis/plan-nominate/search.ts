// Draws up a few lists for a goal, and lets the election choose among them.
import type { IncentiveOptions } from '../../election/incentive.js';
import { greatest, least } from '../../election/numeric/amounts.js';
import { HintedError } from '../../messages/errors.js';
import { spellerFor } from '../../model/accounts.js';
import type { AccountId } from '../../model/snapshot.js';
import { givenBy } from '../backing/backing.js';
import { meanOf, ratesOver } from '../odds/returns.js';
import type { Planner } from '../plans/planner.js';
import { meanOverStake } from '../record/stake-return.js';
import { blockedIn } from '../state/today.js';
import { chooseForReturn, NEARLY, type Field, type Judge } from './best-return.js';
import { chooseTargets, DROPOUTS, waitingAmong, withPresent, type List, type Reason } from './eligible.js';
import type { Nominator, Tried } from './nominator.js';

/** A gain under this is within the drift of supports from one era to the next. */
export const WORTHWHILE = 1.02;

export interface Search {
  planner: Planner;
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
  const { planner, nominator, allowed } = search;
  const fresh = chooseTargets(planner, planner.era.result.winners, allowed, incentive);
  const kept = blockedFirst(search).filter((id) => allowed.has(id));
  return tryOut(nominator, withPresent(fresh, kept, planner.maxTargets), allowed);
}

export function searchForReturn(search: Search): ChosenList {
  const { planner, nominator, judge, allowed } = search;
  const { first, others, bestYield, goodEnough } = chooseForReturn(judge, fieldOf(search));
  if (first.size === 0)
    throw new HintedError(
      'No candidate meets the conditions and has done well in past eras.',
      'List more validators, or give --goal weakest, which ignores past eras.',
    );
  const yieldAt = (id: AccountId, support: bigint): number => judge.passedOn(id) / Number(support);
  // By the mean over trials, a costly target that only sometimes gets the stake counts against its list.
  const yieldOf = ({ winners, landings }: Tried): number =>
    landings().length > 0
      ? meanOf(ratesOver(landings(), yieldAt))
      : meanOverStake(nominator.id, winners, planner.snapshot, yieldAt);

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

  const { currentTargets, asItIs } = nominator;
  const isSound =
    currentTargets.length > 0 && currentTargets.every((id) => allowed.has(id) && !judge.concerns.has(id));
  if (!asItIs || !isSound) return asItTurnedOut(best, search);
  const seats = ({ winners }: Tried, ids: readonly AccountId[]): number =>
    Math.min(DROPOUTS + 1, winners.filter(({ id }) => ids.includes(id)).length);
  const isAsSafe =
    currentTargets.every((id) => goodEnough.has(id)) &&
    seats(asItIs, currentTargets) >= seats(best.tried, [...best.list.keys()]);
  const [now, planned] = [yieldOf(asItIs), yieldOf(best.tried)];
  // A sound list stays unless a new one is clearly better, and a risky one only if it clearly pays more.
  const stays = isAsSafe ? planned <= WORTHWHILE * now : now > WORTHWHILE * planned;
  return stays
    ? { list: new Map(currentTargets.map((id) => [id, 'kept'])), tried: asItIs, goodEnough }
    : asItTurnedOut(best, search);
}

/** A large stake moves supports, so which targets pay best is told from the election with the list. */
function asItTurnedOut(found: ChosenList, { judge, nominator }: Search): ChosenList {
  const seated = found.tried.winners.filter(({ id, total }) => found.list.has(id) && total > 0n);
  const yields = new Map(seated.map(({ id, total }) => [id, judge.passedOn(id) / Number(total)]));
  const most = Math.max(...yields.values());
  const reasonOf = (id: AccountId): Reason => {
    const each = yields.get(id);
    if (nominator.currentTargets.includes(id)) return 'kept';
    if (each === undefined) return found.list.get(id) === 'waiting' ? 'waiting' : 'backup';
    return each >= NEARLY * most ? 'best' : 'backup';
  };
  return { ...found, list: new Map(Array.from(found.list.keys(), (id) => [id, reasonOf(id)])) };
}

const isSameList = (list: List, ids: readonly AccountId[]): boolean =>
  list.size === new Set(ids).size && ids.every((id) => list.has(id));

function tryOut(nominator: Nominator, list: List, goodEnough: ChosenList['goodEnough']): ChosenList {
  const { asItIs, currentTargets } = nominator;
  const tried = asItIs && isSameList(list, currentTargets) ? asItIs : nominator.tryList([...list.keys()]);
  return { list, tried, goodEnough };
}

/** One that blocks cannot be named again, so it is the last to lose its place. */
function blockedFirst({ planner, nominator }: Search): AccountId[] {
  const blocked = blockedIn(planner.snapshot);
  return [...new Set(nominator.currentTargets)].sort(
    (a, b) => Number(blocked.has(b)) - Number(blocked.has(a)),
  );
}

/** Supports are taken without the account's stake, and with an even part of it, so that all are judged alike. */
function fieldOf(search: Search): Field {
  const { planner, nominator, allowed } = search;
  const { snapshot, maxTargets: places } = planner;
  const { voteFactor } = snapshot.limits;
  const { winners } = planner.era.result;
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
    waiting: waitingAmong(planner, winners, allowed),
    places,
    present: blockedFirst(search),
  };
}
