import { sum } from '../../election/numeric/amounts.js';
import { InputError } from '../../messages/errors.js';
import type { Notice } from '../../messages/notice.js';
import { asPercent, counted } from '../../messages/words.js';
import { spellerFor } from '../../model/accounts.js';
import { poolAccountOf } from '../../model/pool-accounts.js';
import type { Earner, RewardHistory, RewardRequest } from '../../model/rewards.js';
import { inPercent } from '../backing/backing.js';
import { lengthCaveats } from '../record/caveats.js';
import { networkRateOf, ratedEras } from '../record/network-rate.js';
import { timesOf } from '../run/provenance.js';
import { claimCaveats, rangeCaveats } from './caveats.js';
import { eraRewardsOf, owedIn } from './era-rewards.js';
import { timesNearest } from './perbill.js';
import { incentiveWeightOf } from './self-stake-incentive.js';
import type { EraRewards, PoolRewards, Rewards, SelfStakeStanding } from './types.js';

/** What one of the accounts that were read has earned. */
export function rewardsOf(history: RewardHistory, earner: Earner, asked: RewardRequest['eras']): Rewards {
  const spell = spellerFor({ spellings: {}, ss58Prefix: history.ss58Prefix });
  const id = spell(earner.id);
  const eras = history.eras.map((era) => eraRewardsOf(history, era, earner.id, spell));
  const payments = eras.flatMap(({ from }) => from);
  if (payments.length === 0) refuseFalsePool(history, earner);

  const latest = eras.findLast(({ from }) => from.length > 0);
  const served = latest?.from.find(({ validator }) => validator === id);
  const total = sum(eras.map((era) => era.total));
  const { rate, caveats } = rateOf(history, eras);
  return {
    era: eras[eras.length - 1].era,
    status: 'decided',
    block: history.block,
    ...timesOf(history),
    chain: history.chain?.name ?? null,
    token: history.token,
    synthetic: history.chain?.synthetic ?? false,
    warnings: [
      ...history.notes.map((message): Notice => ({ code: 'source', message })),
      ...claimCaveats(history, earner, eras),
      ...rangeCaveats(history, asked),
      ...caveats,
    ],
    id,
    role: served ? 'validator' : latest ? 'nominator' : 'idle',
    split: history.split,
    total,
    incentive: sum(eras.map(({ incentive }) => incentive)),
    unclaimed: owedIn(payments, 'unclaimed'),
    unclaimable: owedIn(payments, 'expired') + owedIn(payments, 'stranded'),
    rate,
    networkRate: networkRateOf(history),
    pool: poolRewards(earner, total, rate),
    selfStake: served ? standingOf(served.stake, history) : null,
    isBonded: earner.isBonded,
    memberOf: earner.memberOf,
    eras,
  };
}

/** "Nothing" would be a true answer for these, and a misleading one. */
function refuseFalsePool(history: RewardHistory, { id, pool }: Earner): void {
  const account = poolAccountOf(history, id);
  if (account?.holds === 'rewards') {
    throw new InputError(
      `This account only receives the pay of pool ${account.pool}. Ask about pool:${account.pool}.`,
    );
  }
  if (account && !pool) throw new InputError(`There is no pool ${account.pool}.`);
}

/** The chain keeps no past bond, so an era in which the stake sat idle looks like one in which there was none. */
function rateOf(
  history: RewardHistory,
  eras: readonly EraRewards[],
): { rate: number | null; caveats: Notice[] } {
  const rated = new Set(ratedEras(history).map(({ era }) => era));
  const exposed = eras.flatMap(({ era, total, incentive, stake }, at) =>
    stake > 0n ? { era, reward: total + incentive, totalStake: stake, length: history.eras[at].length } : [],
  );
  const rate = networkRateOf(
    history,
    exposed.filter(({ era }) => rated.has(era)),
  );
  const caveats = exposed.length > 0 ? lengthCaveats(history) : [];
  if (rate && exposed.length < eras.length) {
    const overall = asPercent((rate / 100) * (exposed.length / eras.length));
    const message = `The rate is for the ${counted(exposed.length, 'era')} of ${eras.length} in which the stake was exposed. If it was bonded in all, it earned about ${overall} a year.`;
    caveats.unshift({ code: 'rate-while-exposed', message });
  }
  return { rate, caveats };
}

function poolRewards({ pool }: Earner, total: bigint, rate: number | null): PoolRewards | null {
  if (!pool) return null;
  const commission = inPercent(pool.commission);
  return {
    id: pool.id,
    commission,
    commissionAmount: timesNearest(BigInt(pool.commission), total),
    membersRate: rate === null ? null : rate * (1 - commission / 100),
  };
}

function standingOf(own: bigint, { curve }: RewardHistory): SelfStakeStanding | null {
  if (!curve) return null;
  const { optimum, cap } = curve;
  return {
    own,
    weight: incentiveWeightOf(own, curve),
    optimum,
    cap,
    weightAtCap: incentiveWeightOf(cap, curve),
  };
}
