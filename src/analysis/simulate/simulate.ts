import { ascending, distance } from '../../election/numeric/amounts.js';
import type { Backer, ElectionResult, Score, Winner } from '../../election/types.js';
import { within } from '../../messages/errors.js';
import { spellerFor } from '../../model/accounts.js';
import { spellChanges, type Change, type Scenario } from '../../model/scenario.js';
import type { AccountId, LeftOutReason, Role, Snapshot } from '../../model/snapshot.js';
import { skipReason } from '../../model/voter-limit.js';
import { activeOnlyIn, activeStakesOf, type ActiveStakes } from '../backing/active-stakes.js';
import { backingBy } from '../backing/backing.js';
import { returnCaveats } from '../record/stake-return.js';
import { prepareChanged, type ChangedElection } from '../rerun/exact.js';
import { departureCaveats, eraResultOf } from '../run/era-result.js';
import {
  inputOf,
  missingFrom,
  prepareElection,
  run,
  type PreparedElection,
} from '../run/prepared-election.js';
import { whatIfWarnings } from '../run/provenance.js';
import { changeCaveats, type Applied } from '../scenario/apply.js';
import type { Refusal } from '../scenario/calls.js';
import { concentrationOf, type Concentration } from '../summary/concentration.js';
import { predictionOf, type Prediction, type PredictionOptions } from '../summary/prediction.js';
import {
  followedAccounts,
  followerOf,
  nominatorsChangedBy,
  type FollowedAccount,
  type Follower,
  type Standing,
} from './followed-accounts.js';

export interface SimulationOptions extends PredictionOptions {
  /** Make even the changes that the chain would refuse. They are still named. */
  ignoreRules?: boolean;
  /** What calls have made of the snapshot, in place of the scenario's changes. */
  applied?: Applied;
}

/** Where a changed account stands afterwards. */
export interface Placement {
  id: string;
  role: Role;
  stake: bigint;
  /** Why its stake is not in the input, or `null` if it is. */
  leftOut: LeftOutReason | null;
  /** The winners that its stake lands on. */
  backs: Backer[];
}

/** `entered` and `left` are measured against the same input unchanged. */
export interface Simulation extends Prediction {
  name: string | null;
  /** The scenario as it was read. */
  changes: Change[];
  refused: Refusal[];
  before: { seats: number; score: Score; concentration: Concentration };
  /** Every winner before or after, the greatest change first. */
  supports: { id: string; before: bigint; after: bigint }[];
  placements: Placement[];
  /** The nominators that this or another scenario of the same call changes, if they are few. */
  accounts: FollowedAccount[];
  /** Voters, other than those changed, who lose or gain a place in the input. */
  pushedOut: string[];
  letIn: string[];
  /** Nominators who backed a winner and no longer do, unless they stopped nominating; and the reverse. */
  deactivated: Backer[];
  activated: Backer[];
  /** The validators that `chill-under` removed. */
  chilled: string[];
}

export function simulateAll(
  snapshot: Snapshot,
  scenarios: readonly Scenario[],
  options: SimulationOptions = {},
): Simulation[] {
  inputOf(snapshot);
  // Both sides are runs of one recipe, so that every difference is the scenario's doing.
  const { basis, prepared, ours, options: asMined } = eraResultOf(snapshot, { ...options, trace: undefined });
  const followed = nominatorsChangedBy(scenarios, snapshot);
  const follow = followerOf(followed, scenarios.length, { asRead: snapshot, ...asMined });
  const unchanged = basis === 'chain' ? prepareElection(snapshot, asMined) : prepared;
  const baseline = {
    followed,
    follow,
    standings: follow(unchanged, ours),
    prepared: unchanged,
    result: ours,
    active: activeStakesOf(ours.winners),
    concentration: concentrationOf(ours.winners, snapshot),
  };
  return scenarios.map((scenario, done) => {
    options.onProgress?.({ task: 'Running scenarios', done, total: scenarios.length });
    return simulateOne(baseline, scenario, { ...options, ...asMined, trace: options.trace });
  });
}

interface Baseline {
  prepared: PreparedElection;
  result: ElectionResult;
  active: ActiveStakes;
  concentration: Concentration;
  followed: AccountId[];
  follow: Follower;
  standings: Standing[];
}

function simulateOne(
  {
    prepared: baseline,
    result: before,
    active: activeBefore,
    concentration,
    followed,
    follow,
    standings,
  }: Baseline,
  scenario: Scenario,
  options: SimulationOptions,
): Simulation {
  const { snapshot } = baseline;
  const { voteFactor } = snapshot.limits;
  const spell = spellerFor(snapshot);
  const applied = options.applied
    ? { ...options.applied, prepared: prepareElection(options.applied.snapshot, options) }
    : within(scenario.name ?? 'The scenario', () =>
        prepareChanged(snapshot, scenario.changes, options, options.ignoreRules),
      );
  const { prepared } = applied;
  const after = run(prepared, options.trace);
  const prediction = predictionOf(prepared, after, options, 'election');

  const supports = new Map(
    before.winners.map(({ id, total }) => [id, { id: spell(id), before: total * voteFactor, after: 0n }]),
  );
  for (const { id, total } of after.winners)
    supports.set(id, { id: spell(id), before: supports.get(id)?.before ?? 0n, after: total * voteFactor });
  const changed = new Set(applied.changed.map(({ id }) => id));
  const bystanders = (lacking: PreparedElection, having: PreparedElection): string[] =>
    missingFrom(lacking.election.voters, having.election.voters).flatMap((id) =>
      changed.has(id) ? [] : spell(id),
    );
  const activeAfter = activeStakesOf(after.winners);
  const stopped = new Set(applied.changed.flatMap(({ id, role }) => (role === 'nominator' ? [] : id)));

  return {
    name: scenario.name ?? null,
    ...prediction,
    warnings: [
      ...changeCaveats(applied, options),
      ...departureCaveats(snapshot, before),
      ...whatIfWarnings(snapshot),
      ...returnCaveats(followed, snapshot),
      ...prediction.warnings.filter(({ code }) => code !== 'queue-missing'),
    ],
    previousEra: null,
    entered: missingFrom(before.winners, after.winners).map(spell),
    left: missingFrom(after.winners, before.winners).map(spell),
    changes: spellChanges(scenario.changes, spell),
    refused: applied.refused,
    before: { seats: baseline.election.seats, score: before.score, concentration },
    supports: [...supports.values()].sort((a, b) =>
      ascending(distance(b.before, b.after), distance(a.before, a.after)),
    ),
    placements: placementsOf(applied, after.winners),
    accounts: followedAccounts(followed, standings, follow(prepared, after), prepared.snapshot),
    pushedOut: bystanders(prepared, baseline),
    letIn: bystanders(baseline, prepared),
    deactivated: activeOnlyIn(activeBefore, activeAfter, stopped, snapshot),
    activated: activeOnlyIn(activeAfter, activeBefore, changed, snapshot),
    chilled: applied.chilled.map(spell),
  };
}

function placementsOf(
  { snapshot, changed, prepared: { election } }: ChangedElection,
  winners: readonly Winner[],
): Placement[] {
  const spell = spellerFor(snapshot);
  const backing = backingBy(
    changed.map(({ id }) => id),
    winners,
    snapshot,
  );
  const isIn = new Set(election.voters.map(({ id }) => id));
  const reasons = new Map(snapshot.staking?.leftOut.map(({ id, reason }) => [id, reason]));
  return changed.map((staker) => ({
    id: spell(staker.id),
    role: staker.role,
    stake: staker.stake,
    leftOut: isIn.has(staker.id)
      ? null
      : (reasons.get(staker.id) ?? skipReason(staker, snapshot.limits.voteFactor) ?? 'below-cut'),
    backs: backing.get(staker.id) ?? [],
  }));
}
