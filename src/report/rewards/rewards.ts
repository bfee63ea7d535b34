import { erasInWords } from '../../analysis/rewards/caveats.js';
import type { Rewards } from '../../analysis/rewards/types.js';
import { asPercent, grouped, percent } from '../../messages/words.js';
import { amountsIn } from '../parts/phrases.js';
import type { Report } from '../report.js';
import { erasTable, paymentsTable, unclaimedTable, validatorsTable } from './tables.js';

const yearly = (rate: number): string => asPercent(rate / 100);

export function rewardsReport(rewards: Rewards): Report {
  const { id, pool, eras, total, incentive, chain, block, role } = rewards;
  const amount = amountsIn(rewards);
  const who = pool ? `Pool ${pool.id}` : id;
  const earned = total + incentive > 0n ? amount(total + incentive) : 'nothing';
  const range = erasInWords(eras[0].era, eras[eras.length - 1].era);
  const where = `${chain ? ` on ${chain}` : ''}${block ? `, as of block ${grouped(block.number)}` : ''}`;
  const tables = [
    unclaimedTable(rewards),
    erasTable(rewards),
    validatorsTable(rewards),
    paymentsTable(rewards),
  ];
  return {
    title: `Rewards of ${who}`,
    provenance: { ...rewards, voteFactor: 1n },
    lead: `${who} earned ${earned} in ${range}${where}.`,
    tone: total + incentive > 0n ? 'plain' : 'doubt',
    lines: [
      claimsInWords,
      rateInWords,
      poolInWords,
      incentiveInWords,
      idlenessInWords,
      membershipInWords,
    ].flatMap((inWords) => inWords(rewards) ?? []),
    tables: role === 'idle' ? tables.map((table) => ({ ...table, shown: 'named' })) : tables,
    mainTable: 'payments',
  };
}

function claimsInWords(rewards: Rewards): string | null {
  const { eras, unclaimed, total, incentive } = rewards;
  const oldest = eras.find((era) => era.unclaimed > 0n);
  if (!oldest) return total + incentive > 0n ? 'None of it is waiting to be claimed.' : null;
  const { era, start } = oldest.claimBefore;
  const deadline =
    start?.isEstimated === false
      ? 'now, as it expires during this era'
      : `before era ${era} starts${start ? `, on about ${start.time.slice(0, 10)}` : ''}`;
  const howMuch = unclaimed === total + incentive ? 'All of it' : `Of that, ${amountsIn(rewards)(unclaimed)}`;
  return `${howMuch} is unclaimed. Anyone may claim it: the oldest, from era ${oldest.era}, ${deadline}.`;
}

function rateInWords({ rate, networkRate, role, incentive }: Rewards): string | null {
  if (rate === null) return null;
  const counting = `counting any commission${incentive > 0n ? ' and the incentive' : ''}`;
  const basis = role === 'validator' ? `of its own stake, ${counting}` : "after validators' commission";
  const network =
    networkRate === null ? '' : ` The network's rate was ${yearly(networkRate)}, before commission.`;
  return `It earned ${yearly(rate)} a year ${basis}.${network}`;
}

function poolInWords(rewards: Rewards): string | null {
  const { pool } = rewards;
  if (!pool) return null;
  if (pool.commission === 0) return 'The pool takes no commission today. The chain keeps no earlier rate.';
  const left = pool.membersRate === null ? '' : ` and leave its members ${yearly(pool.membersRate)} a year`;
  return `The pool's commission is ${asPercent(pool.commission / 100)} today, which would take ${amountsIn(rewards)(pool.commissionAmount)}${left}. The chain keeps no earlier rate.`;
}

function incentiveInWords(rewards: Rewards): string | null {
  const { incentive, selfStake } = rewards;
  const amount = amountsIn(rewards);
  const parts =
    incentive > 0n
      ? [`The self-stake incentive is ${amount(incentive)} of the total, and is never restaked.`]
      : [];
  if (selfStake) {
    const { own, weight, cap, weightAtCap } = selfStake;
    parts.push(
      own >= cap
        ? `Own stake past ${amount(cap)} adds nothing to the incentive.`
        : `An own stake of ${amount(own)} has ${percent(weight, weightAtCap)} of the greatest incentive weight, which takes ${amount(cap)}.`,
    );
  }
  return parts.join(' ') || null;
}

function idlenessInWords({ role, isBonded }: Rewards): string | null {
  if (role !== 'idle') return null;
  const today = isBonded
    ? 'The chain does not keep why; explain shows how it stands now.'
    : 'It has no bond of its own today.';
  return `It was not elected then, and no elected validator had its stake. ${today}`;
}

const membershipInWords = ({ memberOf }: Rewards): string | null =>
  memberOf === null
    ? null
    : `It is a member of pool ${memberOf}, whose pay is not counted here. Ask about pool:${memberOf}.`;
