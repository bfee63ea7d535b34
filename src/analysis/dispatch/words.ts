// What a call asks for, whatever comes of it.
import { counted } from '../../messages/words.js';
import { spellerFor } from '../../model/accounts.js';
import { describeAmount } from '../../model/amount.js';
import { ROOT, type Call, type StakingConfigs } from '../../model/call.js';
import type { AccountId, Snapshot } from '../../model/snapshot.js';
import { inPercent } from '../backing/backing.js';

const PAYEES: Partial<Record<string, string>> = {
  staked: 'restaked',
  stash: 'paid to itself',
  controller: 'paid to its controller',
  none: 'paid to nobody',
};

const commissionOf = (partsPerBillion: number): string => `${inPercent(partsPerBillion)}%`;

/** The rest of a sentence whose subject is the call's origin. */
export function callInWords({ name, action, inner }: Call, snapshot: Snapshot): string {
  const spell = (id: AccountId): string => (id === ROOT ? 'Root' : spellerFor(snapshot)(id));
  const amount = (planck: bigint): string => describeAmount(planck, snapshot.token);
  const validators = (targets: AccountId[]): string => counted(new Set(targets).size, 'validator');
  const batch = `sends ${counted(inner.length, 'call')}`;
  switch (action.kind) {
    case 'bond':
      return `bonds ${amount(action.amount)}, with rewards ${PAYEES[action.payee] ?? `paid to ${spell(action.payee)}`}`;
    case 'bond-extra':
      return `bonds ${amount(action.amount)} more`;
    case 'unbond':
    case 'rebond':
      return `${action.kind}s ${amount(action.amount)}`;
    case 'validate':
      return `validates at ${commissionOf(action.commission)} commission${action.blocked ? ', blocking new nominations' : ''}`;
    case 'nominate':
      return `nominates ${validators(action.targets)}, in place of any before`;
    case 'chill':
      return 'stops nominating or validating';
    case 'kick':
      return `removes itself from the nominations of ${counted(action.nominators.length, 'account')}`;
    case 'chill-other':
      return `stops ${spell(action.stash)} nominating or validating`;
    case 'set-seats':
      return `sets ${counted(action.number, 'seat')}`;
    case 'add-seats':
      return `adds ${counted(action.number, 'seat')}`;
    case 'scale-seats':
      return `adds ${action.number}% to the seats`;
    case 'force-unstake':
      return `ends the bond and the role of ${spell(action.stash)} at once`;
    case 'configure':
      return `sets ${[...configsInWords(action.configs, amount), ...action.others].join('; ') || 'nothing'}`;
    case 'pool-join':
      return `joins pool ${action.pool} with ${amount(action.amount)}`;
    case 'pool-bond-extra':
      return `adds ${action.amount === 'rewards' ? 'its rewards' : amount(action.amount)} to its stake in its pool`;
    case 'pool-nominate':
      return `has pool ${action.pool} nominate ${validators(action.targets)}, in place of any before`;
    case 'pool-chill':
      return `stops pool ${action.pool} nominating`;
    case 'rebag':
      return `moves ${spell(action.voter)} to the right bag of the voter list`;
    case 'put-in-front':
      return `puts ${spell(action.heavier)} in front of ${spell(action.lighter)} in the voter list`;
    case 'batch':
      return `${batch}, as far as the first that fails`;
    case 'batch-all':
      return `${batch}, all or none`;
    case 'force-batch':
      return `${batch}, going on past any that fails`;
    case 'if-else':
      return 'sends a call, and a second only if that fails';
    case 'with-weight':
      return 'sends a call with a weight of its choosing';
    case 'derivative':
      return `acts as its derivative account ${action.index}`;
    case 'dispatch-as':
      return `acts as ${spell(inner[0].origin)}`;
    case 'proxy':
      return action.isAnnounced
        ? `sends what ${spell(action.delegate)} announced as a proxy of ${spell(action.real)}`
        : `acts as a proxy of ${spell(action.real)}`;
    case 'multisig':
    case 'multisig-of-one':
      return `approves ${inner.length > 0 ? 'a call' : `the call with hash ${action.callHash}`} for the ${action.threshold}-of-${action.others.length + 1} multisig ${spell(action.account)}`;
    case 'not-modelled':
      return `calls ${name}${action.holds.length > 0 ? `, which holds ${action.holds.join(', ')}` : ''}`;
  }
}

function configsInWords(configs: StakingConfigs, amount: (planck: bigint) => string): string[] {
  const one = <Value>(
    what: string,
    value: Value | null | undefined,
    show: (value: Value) => string,
  ): string[] => (value === undefined ? [] : [`${what} to ${value === null ? 'none' : show(value)}`]);
  return [
    ...one("a nominator's least bond", configs.minNominatorBond, amount),
    ...one("a validator's least bond", configs.minValidatorBond, amount),
    ...one('the limit on nominators', configs.maxNominators, String),
    ...one('the limit on validators', configs.maxValidators, String),
    ...one('the chill threshold', configs.chillThreshold, (percent) => `${percent}%`),
    ...one('the least commission', configs.minCommission, commissionOf),
  ];
}
