// The calls that would put a reader's own lists on chain.
import { commissionInPercent } from '../../analysis/backing/backing.js';
import { applyChanges } from '../../analysis/scenario/apply.js';
import { callsFor } from '../../analysis/signing/plan-calls.js';
import type { Simulation } from '../../analysis/simulate/simulate.js';
import { prefsToday, stakerToday } from '../../analysis/state/today.js';
import { decodeScenario } from '../../files/scenario-file.js';
import { isAccount, parseId, spellerFor } from '../../model/accounts.js';
import { spellChanges, type Change } from '../../model/scenario.js';
import type { Snapshot, Staker } from '../../model/snapshot.js';
import { callToSign } from '../../report/parts/plans.js';
import type { CallToSign } from '../../report/report.js';
import type { Changes } from './changes.js';

export interface TriedList {
  account: string;
  call: CallToSign;
}

/** As with a plan, there is no call that the chain would refuse, and none for a stake that would earn nothing. */
export function triedLists(written: Changes, { placements }: Simulation, snapshot: Snapshot): TriedList[] {
  const { changes } = decodeScenario({ changes: written }, snapshot);
  const prefs = prefsToday(snapshot);
  const spell = spellerFor(snapshot);
  const earns = ({ id }: Staker): boolean =>
    placements.some(
      (placed) =>
        placed.id === spell(id) &&
        placed.backs.some((validator) => commissionInPercent(prefs.get(parseId(validator.id))) !== 100),
    );
  const isListed = ({ id, role }: Staker): boolean =>
    role === 'nominator' &&
    changes.some((change) => 'targets' in change && change.targets && change.id === id);

  return applyChanges(snapshot, changes)
    .changed.filter((staker) => isListed(staker) && earns(staker) && staker.targets.every(isAccount))
    .flatMap(({ id, stake, targets }) => {
      const onChain = stakerToday(snapshot, id);
      if (onChain?.targets.toSorted().join() === targets.toSorted().join()) return [];
      const own: Change[] = [{ kind: 'nominate', id, targets, stake: onChain?.stake ? undefined : stake }];
      if (applyChanges(snapshot, own).refused.length > 0) return [];
      const supposesMore =
        changes.some((change) => change.kind !== 'nominate' || change.id !== id) ||
        (Boolean(onChain?.stake) &&
          changes.some((change) => 'stake' in change && change.stake !== undefined));
      return callsFor({ changes: spellChanges(own, spell) }, snapshot).calls.map((unsigned) => {
        const call = callToSign(unsigned, snapshot.token);
        const caption = supposesMore ? `${call.caption}. It makes none of your other changes` : call.caption;
        return { account: unsigned.account, call: { ...call, caption } };
      });
    });
}
