import { erasInWords } from '../../analysis/rewards/caveats.js';
import type { Rewards } from '../../analysis/rewards/types.js';
import { percent } from '../../messages/words.js';
import { reportOn, type Some } from '../parts/compose.js';
import { amountsIn, inPercentWords } from '../parts/phrases.js';
import { networkFact } from '../parts/returns.js';
import type { Fact, Report } from '../report.js';
import { erasTable, paymentsTable, unclaimedTable, validatorsTable } from './tables.js';

export function rewardsReport(rewards: Rewards): Report {
  const { id, pool, eras, total, incentive, role, isBonded, memberOf, rate } = rewards;
  const amount = amountsIn(rewards);
  const who = pool ? `Pool ${pool.id}` : id;
  const hasEarned = total + incentive > 0n;
  const earned = `${who} earned ${hasEarned ? amount(total + incentive) : 'nothing'} in ${erasInWords(eras[0].era, eras[eras.length - 1].era)}.`;
  const oldest = eras.find((era) => era.unclaimed > 0n);
  const loss = rewards.warnings.find(
    ({ code }) => code === 'pay-expired' || code === 'pay-stranded',
  )?.message;
  const expiring =
    oldest?.claimBefore.start?.isEstimated === false &&
    `${amount(oldest.unclaimed)} from era ${oldest.era} expires during this era, unless someone claims it now.`;
  const worst = expiring || loss;
  const tables = [
    unclaimedTable(rewards),
    erasTable(rewards),
    validatorsTable(rewards),
    paymentsTable(rewards),
  ];
  return reportOn(rewards, {
    title: `Rewards of ${who}`,
    ...(worst
      ? { headline: worst, tone: 'bad', subhead: earned }
      : { headline: earned, tone: hasEarned ? 'plain' : 'doubt' }),
    warnings: [
      memberOf !== null &&
        `This account is a member of pool ${memberOf}, whose rewards are not counted here.`,
      role === 'idle' &&
        `No elected validator had its stake then${isBonded ? '' : ', and it has no bond today'}.`,
    ],
    facts: [
      hasEarned && unclaimedFact(rewards),
      rate !== null && {
        label: 'Return',
        value: `${inPercentWords(rate)} a year`,
        note: role === 'validator' ? 'on its own stake, with its commission' : "after validators' commission",
      },
      rate !== null && networkFact(rewards.networkRate),
      poolFact(rewards),
      incentive > 0n && { label: 'Incentive', value: amount(incentive), note: 'part of the total' },
    ],
    tables: role === 'idle' ? tables.map((table) => ({ ...table, shown: 'named' })) : tables,
    mainTable: 'payments',
    nextSteps: [
      memberOf !== null
        ? { text: "The pool's rewards", command: { name: 'rewards', subject: `pool:${memberOf}` } }
        : !hasEarned && isBonded && { text: 'How it stands now', command: { name: 'explain', subject: id } },
    ],
    details: [
      oldest && 'Anyone may claim rewards, for all of a page of nominators at once.',
      pool && "The pool's commission is today's. The chain keeps no earlier rate.",
      ...incentiveDetails(rewards),
    ],
  });
}

function unclaimedFact(rewards: Rewards): Fact {
  const oldest = rewards.eras.find((era) => era.unclaimed > 0n);
  if (!oldest) return { label: 'Unclaimed', value: 'nothing' };
  const { era, start } = oldest.claimBefore;
  const deadline = start?.isEstimated ? `about ${start.time.slice(0, 10)}` : `era ${era}`;
  return {
    label: 'Unclaimed',
    value: amountsIn(rewards)(rewards.unclaimed),
    note: `the oldest expiring from ${deadline}`,
  };
}

function poolFact(rewards: Rewards): Fact | null {
  const { pool } = rewards;
  if (!pool) return null;
  const left =
    pool.membersRate === null ? '' : `, leaving members ${inPercentWords(pool.membersRate)} a year`;
  return {
    label: 'Pool commission',
    value: inPercentWords(pool.commission),
    note: pool.commission === 0 ? undefined : `or ${amountsIn(rewards)(pool.commissionAmount)}${left}`,
  };
}

function incentiveDetails(rewards: Rewards): Some<string> {
  const { incentive, selfStake } = rewards;
  const amount = amountsIn(rewards);
  return [
    incentive > 0n && 'The incentive is paid on own stake, counts in the return, and is never restaked.',
    selfStake &&
      (selfStake.own >= selfStake.cap
        ? `Own stake past ${amount(selfStake.cap)} adds nothing to the incentive.`
        : `An own stake of ${amount(selfStake.own)} has ${percent(selfStake.weight, selfStake.weightAtCap)} of the greatest incentive weight, which takes ${amount(selfStake.cap)}.`),
  ];
}
