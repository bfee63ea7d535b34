import { ascending, sum } from '../../election/numeric/amounts.js';
import { approversOf } from '../../election/numeric/indexed.js';
import { backersWithOwn, compareScores, hasEdge } from '../../election/score.js';
import { spellerFor } from '../../model/accounts.js';
import type { AccountId } from '../../model/snapshot.js';
import { activeStakesOf } from '../backing/active-stakes.js';
import { commissionInPercent } from '../backing/backing.js';
import { scoreOf } from '../run/stored-winners.js';
import type { Margins } from '../seats/margins.js';
import { stakingLimitsOf } from '../state/staking-limits.js';
import { blockedIn, stakerToday } from '../state/today.js';
import type { AccountInEra } from './account-in-era.js';

export interface ValidatorFigures extends Margins {
  wins: boolean;
  /** From 1. The chain stores none, so it is `null` too on a decided era that no recipe reproduces. */
  round: number | null;
  seats: number;
  total: bigint;
  /** Among the winners, by support. 1 has the most. */
  rank: number | null;
  /** All the stake in the input that names it, its own included. */
  approval: bigint;
  /** Whether that includes its own, which `allSelfStake` can bring in from outside the input. */
  countsSelfStake: boolean;
  /** The part of that which goes to other winners. */
  spentElsewhere: bigint;
  /** Every nominator in the input that names it, the largest first. `given` lands on this validator. */
  backers: { id: string; stake: bigint; given: bigint; elsewhere: bigint }[];
  /** In percent: today's, and on a decided era that at its freeze. */
  commission: number | null;
  /** Today. */
  blocked: boolean;
  /** Where its self-stake today is under what the chain asks of a validator. */
  underMinimum: { stake: bigint; minimum: bigint } | null;
  /** On a decided era with its input: how it fares in our own run of that, by the usual recipe. */
  ourRun: { wins: boolean; total: bigint; isOutscored?: true } | null;
}

export function explainValidator(account: AccountInEra, margins: Margins): ValidatorFigures {
  const { snapshot, id, era, ordinaryWinners, prefs } = account;
  const { voteFactor } = snapshot.limits;
  const { winners } = era.result;
  const round = winners.findIndex((winner) => winner.id === id);
  const wins = round >= 0;
  const spending = spendingOn(account);
  const spell = spellerFor(snapshot);
  const inOurRun = ordinaryWinners?.find((winner) => winner.id === id);
  return {
    wins,
    round: wins && (era.basis === 'election' || era.isReproduced) ? round + 1 : null,
    seats: era.prepared.election.seats,
    total: wins ? winners[round].total * voteFactor : 0n,
    rank: wins ? 1 + winners.filter(({ total }) => total > winners[round].total).length : null,
    approval: sum(Array.from(spending.values(), ({ stake }) => stake)),
    countsSelfStake: spending.has(id),
    spentElsewhere: sum(Array.from(spending.values(), ({ elsewhere }) => elsewhere)),
    backers: [...spending]
      .flatMap(([backer, entry]) => (backer === id ? [] : { id: spell(backer), ...entry }))
      .sort((a, b) => ascending(b.stake, a.stake)),
    commission: commissionInPercent(prefs.get(id)),
    blocked: blockedIn(snapshot).has(id),
    underMinimum: underMinimumOf(account),
    ...margins,
    ourRun: ordinaryWinners && {
      wins: inOurRun !== undefined,
      total: (inOurRun?.total ?? 0n) * voteFactor,
      ...(compareScores(era.result.score, scoreOf(ordinaryWinners.filter(hasEdge))) > 0 && {
        isOutscored: true,
      }),
    },
  };
}

type Spending = Omit<ValidatorFigures['backers'][number], 'id'>;

/** By each voter that names it. One that only the exposures know has the stake that they show. */
function spendingOn({ snapshot, id, era: { prepared, result } }: AccountInEra): Map<AccountId, Spending> {
  const { voteFactor } = snapshot.limits;
  const { election } = prepared;
  const candidate = election.candidateIndex.get(id);
  const approvers = candidate === undefined ? [] : Array.from(approversOf(election, candidate));
  const stakes = new Map(approvers.map((voter) => [election.voters[voter].id, election.voters[voter].stake]));
  const exposed = result.winners.flatMap((winner) => (winner.id === id ? backersWithOwn(winner) : []));
  const given = new Map<AccountId, bigint>();
  for (const { id, stake } of exposed) given.set(id, (given.get(id) ?? 0n) + stake);
  const active = activeStakesOf(result.winners);
  const own = new Map(result.winners.map((winner) => [winner.id, winner.own]));
  return new Map(
    Array.from(new Set([...stakes.keys(), ...given.keys()]), (voter) => {
      const [here, spent] = [given.get(voter) ?? 0n, (active.get(voter) ?? 0n) + (own.get(voter) ?? 0n)];
      const stake = (stakes.get(voter) ?? spent) * voteFactor;
      return [voter, { stake, given: here * voteFactor, elsewhere: (spent - here) * voteFactor }];
    }),
  );
}

function underMinimumOf({ snapshot, id }: AccountInEra): ValidatorFigures['underMinimum'] {
  const today = stakerToday(snapshot, id);
  const minimum = stakingLimitsOf(snapshot).leastBond.validator;
  return today?.role === 'validator' && today.stake < minimum ? { stake: today.stake, minimum } : null;
}
