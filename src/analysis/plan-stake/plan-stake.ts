import { ascending } from '../../election/numeric/amounts.js';
import { InputError } from '../../messages/errors.js';
import type { Notice } from '../../messages/notice.js';
import { counted } from '../../messages/words.js';
import { isAccount, parseId, spellerFor } from '../../model/accounts.js';
import type { AccountId, Snapshot } from '../../model/snapshot.js';
import { contendersWith, countOf, oddsFrom, type Odds } from '../odds/odds.js';
import { phragmmsShortfalls } from '../odds/phragmms-shortfalls.js';
import { Trials } from '../odds/trials.js';
import { noRoomCaveat, planCaveats, type PlanBasis } from '../plans/caveats.js';
import { Planner } from '../plans/planner.js';
import { eraResultOf, rejectionOfEra } from '../run/era-result.js';
import type { RunOptions } from '../run/prepared-election.js';
import { provenanceOf, type Provenance } from '../run/provenance.js';
import { findStakes, stakeNeeded, withRejection, type StakeNeeded } from '../seats/stake-needed.js';
import { eraSeatsOf, type EraSeat } from '../state/era-seats.js';
import { alreadySafe, safeStake, type SafeStake } from './safe-stake.js';

/** The work allowed for running many plans' elections in full, in edges over all runs: about 5 at Polkadot's size. */
const EDGES_TO_SPEND = 1_200_000;

/** The work allowed for a list's safe amounts, in edges times trials times candidates: less than one at Polkadot's size. */
const EDGES_FOR_SAFE_AMOUNTS = 15_000_000;

interface StakeOdds {
  /** Without the plan. `null` with no trials, or for a decided era. */
  odds: Odds | null;
  trials: number;
  /** `null` then too, and if no amount makes the seat safe. */
  safe: SafeStake | null;
  /** Of the trials, with the least amount. It is measured only beside a safe one. */
  shareOfLeast: number | null;
}

export interface StakePlan extends Provenance, PlanBasis, StakeNeeded, StakeOdds {
  /** Without the plan, from the active era to this one. */
  eras: EraSeat[];
}

export function planStakeFor(snapshot: Snapshot, validator: AccountId, options: RunOptions = {}): StakePlan {
  const planner = Planner.on(snapshot, options);
  const candidate = planner.prepared.election.candidateIndex.get(validator);
  if (candidate === undefined) {
    const what = isAccount(validator) ? 'is a valid address, but no candidate' : 'is no candidate';
    throw new InputError(
      `${spellerFor(snapshot)(validator)} ${what} in this election. To add it as one, use simulate --validate.`,
    );
  }
  const needed = stakeNeeded(planner, candidate);
  return asPlan(planner, { ...needed, ...stakeOddsOf(planner, [needed], true)[0] });
}

/** The cheapest first. */
export function planStakeForWaiting(snapshot: Snapshot, options: RunOptions = {}): StakePlan[] {
  const planner = Planner.on(snapshot, options);
  const { candidateIds, edgeCandidate } = planner.prepared.election;
  const waiting = [...candidateIds.keys()].filter((candidate) => !planner.seated.has(candidate));
  const beyondReach = planner.mostBond + 1n;
  const found = findStakes(planner, waiting).sort((a, b) =>
    ascending(a.amount ?? beyondReach, b.amount ?? beyondReach),
  );

  const checked = Math.ceil(EDGES_TO_SPEND / (1 + edgeCandidate.length));
  const unchecked: Notice = {
    code: 'rejection-unchecked',
    message: `Only the first ${counted(checked, 'plan was', 'plans were')} held against MinimumScore. The rest go by the election as it stands; plan stake VALIDATOR checks any one.`,
  };
  const hasFloor = (snapshot.minimumScore?.minimalStake ?? 0n) > 0n;
  const trials = Trials.of(planner);
  const seeksSafe = (trials?.count ?? 0) * found.length * edgeCandidate.length <= EDGES_FOR_SAFE_AMOUNTS;
  const odds = stakeOddsOf(planner, found, seeksSafe);
  const unsought: Notice = {
    code: 'safe-amounts-left-out',
    message: 'Safe amounts take too long to find for so many candidates. plan stake VALIDATOR finds any one.',
  };
  return found.map((each, place) => {
    const isChecked = place < checked || each.newcomers.length === 0;
    const needed = withRejection(planner, each, planner.rejectionWith(isChecked ? each.newcomers : []));
    return asPlan(planner, { ...needed, ...odds[place] }, [
      ...(hasFloor && !isChecked ? [unchecked] : []),
      ...(seeksSafe ? [] : [unsought]),
    ]);
  });
}

function stakeOddsOf(
  planner: Planner,
  needs: readonly Pick<StakeNeeded, 'validator' | 'amount' | 'hasChilled'>[],
  seeksSafe: boolean,
): StakeOdds[] {
  const trials = Trials.of(planner);
  if (!trials || needs.length === 0)
    return needs.map(() => ({ odds: null, trials: 0, safe: null, shareOfLeast: null }));
  const ids = needs.map(({ validator }) => parseId(validator));
  const [shares, contenders] = [trials.sharesOf(ids), contendersWith(trials)];
  const isLeftOut = (id: AccountId): boolean => contenders.some(({ winners }) => !winners.has(id));
  const guesses = seeksSafe && ids.some(isLeftOut) ? phragmmsShortfalls(planner, contenders) : null;
  return needs.map(({ amount, hasChilled }, at) => {
    const odds = oddsFrom(ids[at], shares.get(ids[at]) ?? 0, contenders);
    const safe =
      amount === 0n && odds.outlook === 'safe'
        ? alreadySafe(trials, ids[at], odds.share)
        : seeksSafe && amount !== null && !hasChilled
          ? safeStake(trials, ids[at], amount, guesses?.get(planner.indicesOf([ids[at]])[0]))
          : null;
    const least = safe && amount ? planner.editOf([{ stake: amount, targets: [ids[at]] }]) : null;
    const shareOfLeast = least && (trials.sharesOf([ids[at]], least).get(ids[at]) ?? null);
    return { odds, trials: countOf(trials), safe, shareOfLeast };
  });
}

/** What there is to say where nobody waits, and so no plan can say it. Empty seats are the likely cause. */
export function provenanceWithNoPlans(snapshot: Snapshot, options: RunOptions = {}): Provenance {
  const rejection = rejectionOfEra(eraResultOf(snapshot, options));
  return provenanceOf(snapshot, rejection ? [rejection] : []);
}

function asPlan(planner: Planner, needed: StakeNeeded & StakeOdds, more: readonly Notice[] = []): StakePlan {
  const { validator, blocked, hasChilled, hasRoom, rejection } = needed;
  const needsStake = Boolean(needed.amount) || Boolean(needed.safe?.amount);
  const warnings = [...more];
  if (blocked && needsStake) {
    const message = `${validator} has blocked new nominations. It must unblock before a new nominator can name it.`;
    warnings.push({ code: 'blocked-validator', message });
  }
  if (hasChilled) {
    const message = `${validator} has chilled since the freeze, so nobody can name it, and it is no candidate in the next election.`;
    warnings.push({ code: 'chilled-since-freeze', message });
  }
  if (!hasRoom && needsStake) warnings.push(noRoomCaveat(0));
  const { basis } = planner.era;
  // That the chain gave it a seat rests on no run of ours.
  const caveats = needed.wins && basis === 'chain' ? warnings : planCaveats(planner, rejection, warnings);
  const eras = eraSeatsOf(planner.snapshot, parseId(validator), needed.wins);
  return { ...provenanceOf(planner.snapshot, caveats), basis, ...needed, eras };
}
