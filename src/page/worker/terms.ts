// What a new nominator would earn, and the least stake that it needs.
import { givenBy } from '../../analysis/backing/backing.js';
import { Planner } from '../../analysis/plans/planner.js';
import { entryStake } from '../../analysis/seats/stake-needed.js';
import { goingReturnOf, type ValidatorList } from '../../analysis/validators/validators.js';
import { parseId } from '../../model/accounts.js';
import { describeAmount } from '../../model/amount.js';
import type { Snapshot } from '../../model/snapshot.js';
import { defined } from '../../report/parts/compose.js';
import { inPercentWords } from '../../report/parts/phrases.js';
import { roughDuration, sourceOf } from '../../report/parts/source.js';
import type { Fact } from '../../report/report.js';

export interface Terms {
  /** `null` where neither figure is known. */
  headline: string | null;
  facts: Fact[];
}

export function termsOf(list: ValidatorList, snapshot: Snapshot): Terms {
  const going = goingReturnOf(list);
  const rate = going === null ? null : `${inPercentWords(going)} a year`;
  // No new stake can join an era that is decided.
  const least = snapshot.chain && snapshot.input && !snapshot.outcome ? leastStake(list, snapshot) : null;
  const from = least?.isHurdle && `a stake of ${least.fact.value} or more`;
  const { secondsToFreeze } = sourceOf(list);
  return {
    headline: rate
      ? `Nominating earns about ${rate}${from ? `, with ${from}` : ''}.`
      : from
        ? `Nominating earns with ${from}.`
        : null,
    facts: defined<Fact>([
      rate !== null && {
        label: 'Going return',
        value: rate,
        note: 'after commission, at the median validator that pays',
      },
      least?.fact,
      secondsToFreeze !== null && {
        label: 'Changes count for',
        value: roughDuration(secondsToFreeze),
        note: `from this block, to be in era ${list.era}`,
      },
    ]),
  };
}

function leastStake({ validators }: ValidatorList, snapshot: Snapshot): { fact: Fact; isHurdle: boolean } {
  const label = 'Least stake that earns';
  const planner = Planner.on(snapshot, {});
  const stake = planner.room > 0 ? entryStake(planner) : null;
  if (stake === null) {
    const note = 'no new nominator gets in, so join a pool';
    return { fact: { label, value: 'none', note, tone: 'doubt' }, isHurdle: false };
  }
  const open = validators.filter(({ wins, blocked, commission }) => wins && !blocked && commission !== 100);
  const targets = open.slice(0, planner.maxTargets).map(({ id }) => parseId(id));
  const { winners } = planner.confirm([{ stake, targets }]).result;
  const earns = givenBy(planner.nameOf(0), winners, snapshot).size > 0;
  const value = describeAmount(stake, snapshot.token);
  if (!earns) {
    const note = 'but it earned nothing when tried';
    return { fact: { label: 'Least stake that gets in', value, note, tone: 'doubt' }, isHurdle: false };
  }
  // A chain with no minimum takes dust, which is hard to read and not worth a headline.
  return 100n * stake < 10n ** BigInt(snapshot.token?.decimals ?? 0)
    ? { fact: { label, value: 'almost any', note: `from ${value}` }, isHurdle: false }
    : { fact: { label, value, note: 'as things stand. With less, join a pool' }, isHurdle: true };
}
