import type { Simulation } from '../../analysis/simulate/simulate.js';
import { counted } from '../../messages/words.js';
import { describeAmount } from '../../model/amount.js';
import type { Change } from '../../model/scenario.js';
import type { Token } from '../../model/snapshot.js';
import type { Table } from '../report.js';

/** Echoes every amount as it was read. */
export function scenarioTable(simulations: readonly Simulation[], shown: Table['shown']): Table {
  const isOne = simulations.length === 1;
  return {
    name: 'scenario',
    title: 'The changes, as read',
    columns: [...(isOne ? [] : [['scenario', 'text'] as const]), ['account', 'account'], ['change', 'text']],
    rows: () =>
      simulations.flatMap(({ name, changes, token }) =>
        changes.map((change) => [
          ...(isOne ? [] : [name]),
          'id' in change ? change.id : null,
          changeInWords(change, token),
        ]),
      ),
    shown,
  };
}

/** With its account, and the validator if it nominates only one. */
export function changeInFull(change: Change, token: Token | null): string {
  const who = 'id' in change ? `${change.id} ` : change.kind === 'seats' ? 'the election has ' : '';
  return who + changeInWords(change, token, true);
}

function changeInWords(change: Change, token: Token | null, namesTarget = false): string {
  const amount = (planck: bigint): string => describeAmount(planck, token);
  switch (change.kind) {
    case 'nominate':
    case 'set-voter': {
      const stake = change.stake === undefined ? 'its bond' : amount(change.stake);
      if (!change.targets) return `sets its stake to ${stake}`;
      const { targets } = change;
      return `nominates ${namesTarget && targets.length === 1 ? targets[0] : counted(targets.length, 'validator')} with ${stake}`;
    }
    case 'validate':
      return `validates with ${change.selfStake === undefined ? 'its bond' : amount(change.selfStake)}`;
    case 'bond':
    case 'unbond':
      return `${change.kind}s ${amount(change.amount)}`;
    case 'chill':
      return 'chills';
    case 'chill-under':
      return `all validators with own stake under ${amount(change.selfStake)} chill`;
    case 'seats':
      return counted(change.seats, 'seat');
    case 'add-candidate':
      return 'becomes a candidate';
    case 'remove-candidate':
      return 'stops being a candidate';
    case 'remove-voter':
      return 'stops voting';
  }
}
