import { incentiveShares, type Incentive, type IncentiveOptions } from '../../election/incentive.js';
import { hasEdge } from '../../election/score.js';
import type { ElectionResult, Miner, Score, Voter, WeightRule } from '../../election/types.js';
import type { Notice } from '../../messages/notice.js';
import { counted } from '../../messages/words.js';
import { spellerFor } from '../../model/accounts.js';
import type { Origin } from '../../model/snapshot.js';
import type { CandidateOdds } from '../odds/odds.js';
import { departureCaveats, type Basis } from '../run/era-result.js';
import {
  isSelfVote,
  missingFrom,
  selfStakeLeftOut,
  type PreparedElection,
  type RunOptions,
} from '../run/prepared-election.js';
import { originOf, provenanceOf, queueMissing, type Provenance } from '../run/provenance.js';
import { beatsMinimumScore, rejectionOf, type Rejection } from '../run/rejection.js';
import { spellResult, spellVoters } from '../run/spelling.js';
import { raceOf, type Race } from '../seats/last-seats.js';
import type { Contest } from '../solvers/contested.js';
import { concentrationOf, type Concentration } from './concentration.js';
import { representationOf, type Representation } from './representation.js';
import { selfStakeNotices } from './self-stake.js';

export interface PredictionOptions extends RunOptions {
  /** Also run the test for proportional justified representation. */
  pjr?: boolean;
  /** Also give each nominator's share of the pay under the incentive scheme. */
  incentive?: boolean | IncentiveOptions;
  /** Also give what each of the last winners has to spare. */
  margins?: boolean;
  /** Also list the nominators in the input. */
  nominators?: boolean;
}

/** The last decided era's winners, with those that have left replaced. Amounts are planck, on max-min weights. */
export interface LastEraLead {
  leastSupport: bigint;
  ourLeastSupport: bigint;
  /** What changes if the chain takes them. */
  entered: string[];
  left: string[];
}

export interface Prediction extends Provenance, ElectionResult, Race, Partial<Contest> {
  basis: Basis;
  /** Where the basis is `chain`, who made the result, if that can be told. */
  origin: Origin | null;
  /** No election is running for this era, and governance must act. */
  isStuck: boolean;
  /** Why the chain would not take this result, if it would not. */
  rejection: Rejection | null;
  miner: Miner;
  weights: WeightRule;
  seats: number;
  /** How many voters the election was run on, self-stake included. */
  voters: number;
  activeEra: number | null;
  /** The election pallet's round, and its phase at the block. */
  round: number | null;
  phase: string | null;
  /** `passes` is false too where a seat is empty, since that seat has no support. */
  minimumScore: { score: Score; passes: boolean } | null;
  /** The best solution that the chain has accepted so far. */
  queuedScore: Score | null;
  /** The era that `entered` and `left` are measured against. */
  previousEra: number | null;
  entered: string[];
  left: string[];
  /** Only where those winners score clearly better. The other fields are still our run's. */
  lastEraAhead?: LastEraLead;
  /** Candidates whose own stake has no place in the input. */
  selfStakeCut: string[];
  concentration: Concentration;
  pjr?: Representation;
  incentive?: Incentive;
  nominators?: Voter[];
  /** Where they were asked for: every candidate's, the best first. A decided era has none. */
  odds?: CandidateOdds[];
  /** How many trials `odds` rests on. 0 for a frozen input, where only the solvers can differ. */
  trials?: number;
}

export function predictionOf(
  prepared: PreparedElection,
  result: ElectionResult,
  options: PredictionOptions,
  basis: Basis,
): Prediction {
  const { snapshot, election, method } = prepared;
  const { previous, minimumScore, limits } = snapshot;
  const spell = spellerFor(snapshot);
  const presented = spellResult(result, spell, limits.voteFactor);
  const cut = options.allSelfStake ? [] : selfStakeLeftOut(snapshot);
  const rejection = basis === 'chain' ? null : rejectionOf(prepared, result);
  const lacksQueue = snapshot.chain && election.voters.length > 0 && !snapshot.staking;
  const warnings: Notice[] = [
    ...(lacksQueue ? [queueMissing('Self-stake that missed the cut is unknown.')] : []),
    ...selfStakeNotices(prepared, result.winners, cut),
    ...(basis === 'chain'
      ? []
      : [...boundWarnings(prepared, result, rejection), ...departureCaveats(snapshot, result)]),
  ];
  return {
    ...provenanceOf(snapshot, warnings),
    basis,
    origin: basis === 'chain' ? originOf(snapshot) : null,
    isStuck: snapshot.isStuck ?? false,
    rejection,
    miner: method.miner,
    weights: method.weights,
    seats: election.seats,
    voters: election.voters.length,
    activeEra: snapshot.activeEra,
    round: snapshot.round,
    phase: snapshot.phase,
    minimumScore: minimumScore && {
      score: minimumScore,
      passes: !rejection && beatsMinimumScore(result.score, minimumScore),
    },
    queuedScore: snapshot.queuedScore,
    previousEra: previous?.era ?? null,
    entered: previous ? missingFrom(previous.winners, result.winners).map(spell) : [],
    left: missingFrom(result.winners, previous?.winners ?? []).map(spell),
    selfStakeCut: cut.map(({ id }) => spell(id)),
    concentration: concentrationOf(result.winners, snapshot),
    ...presented,
    ...raceOf(prepared, result.winners, options.margins),
    ...(options.nominators && {
      nominators: spellVoters(
        election.voters.filter((voter) => !isSelfVote(voter)),
        snapshot,
      ),
    }),
    ...(options.pjr && { pjr: representationOf(snapshot, election, result.winners) }),
    ...(options.incentive && {
      incentive: incentiveShares(presented.winners, options.incentive === true ? {} : options.incentive),
    }),
  };
}

/** Where a real miner would have to depart from our result. */
function boundWarnings(
  { snapshot, election }: PreparedElection,
  { winners }: ElectionResult,
  rejection: Rejection | null,
): Notice[] {
  const warnings: Notice[] = [];
  const backed = winners.filter(hasEdge).length;
  if (backed < election.seats) {
    warnings.push({
      code: 'seats-unfilled',
      message: `Only ${backed} of ${counted(election.seats, 'seat')} can be filled by a candidate with any backing.`,
      ...(rejection && { level: 'detail' }),
    });
  }
  const most = snapshot.limits.maxBackers ?? Infinity;
  const crowded = winners.filter(({ backers, own }) => backers.length + Number(own > 0n) > most).length;
  if (crowded > 0) {
    const message = `${counted(crowded, 'winner has', 'winners have')} more than the ${most} backers that the chain allows. A miner would trim them, and this result does not.`;
    warnings.push({ code: 'too-many-backers', message });
  }
  return warnings;
}
