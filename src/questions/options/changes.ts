import { decodeScenario } from '../../files/scenario-file.js';
import { splitTargets } from '../../files/targets.js';
import { InputError, within } from '../../messages/errors.js';
import { parseAccount, type AccountScope } from '../../model/accounts.js';
import { amountStyle, parseAmount } from '../../model/amount.js';
import type { Change, Scenario } from '../../model/scenario.js';
import type { Context } from '../question.js';
import { CLI, inGroup, Unfit, type Kind, type Values } from './option.js';
import { listOf, text, toggle, unpacked } from './plain-kinds.js';
import { document, type Amount } from './staking-kinds.js';

type WithAmounts<Each> = {
  [Field in keyof Each]: Each[Field] | (bigint extends Each[Field] ? Amount : never);
};

/** An amount may be text, such as `2400 DOT`. As in a scenario's file, it is planck unless it names the token. */
export type WrittenChange = WithAmounts<Change>;

export const scenario = document<{ name?: string; changes: readonly WrittenChange[] }>();

const changes: Kind<unknown[], readonly WrittenChange[]> = {
  schema: { type: 'array', items: { type: 'object', required: ['kind'] } },
  read(given, from) {
    const list = unpacked(given, from);
    if (!Array.isArray(list))
      throw new Unfit('needs a list of changes, such as [{"kind": "chill", "id": "…"}]');
    return list as unknown[];
  },
};

const repeatable = { ...listOf(text), only: CLI };

export const CHANGE_OPTIONS = inGroup('Changes', {
  scenario: { ...scenario, help: "Changes in our JSON, as a peer's overrides, or in a CSV" },
  nominate: {
    ...repeatable,
    help: 'ACCOUNT=STAKE@TARGET,TARGET: add or alter a nominator. Either part may be left out',
  },
  validate: {
    ...repeatable,
    help: 'ACCOUNT=SELF-STAKE: add or alter a validator. Without a stake, its bond is used',
  },
  bond: { ...repeatable, help: 'ACCOUNT=AMOUNT: add to a bond' },
  unbond: { ...repeatable, help: 'ACCOUNT=AMOUNT: take from a bond' },
  chill: { ...repeatable, help: 'ACCOUNT: remove a validator or a nominator' },
  chillUnder: { ...text, help: 'AMOUNT: chill every validator with less self-stake', only: CLI },
  changes: { ...changes, help: "A JSON list of changes, made after a scenario's own" },
  ignoreRules: { ...toggle, help: 'Make even the changes that the chain would refuse' },
});

type ChangeOptions = Omit<Values<typeof CHANGE_OPTIONS>, 'scenario'>;

type ListFlag = 'nominate' | 'validate' | 'bond' | 'unbond' | 'chill';

export function scenarioOf(given: object | string, scope: AccountScope, context: Context): Scenario {
  return typeof given === 'string'
    ? context.disk.readScenarioFile(given, scope, context.warn)
    : within('scenario', () => decodeScenario(given, scope, context.warn));
}

/** Those that are given outside any scenario. */
export function changesOf(options: ChangeOptions, scope: AccountScope, { warn }: Context): Change[] {
  return [
    ...decodeScenario({ changes: options.changes ?? [] }, scope, warn).changes,
    ...changesInFlags(options, scope),
  ];
}

/** Whatever the order of the flags: chills, then stakes that are set, then bonds, then roles that use the bond. */
function changesInFlags(flags: ChangeOptions, snapshot: AccountScope): Change[] {
  const amountOf = (written: string): bigint => parseAmount(written, amountStyle(snapshot, 'tokens'));
  const each = (
    name: ListFlag,
    form: RegExp,
    usage: string,
    build: (id: string, amount?: bigint, targets?: string) => Change,
  ): Change[] =>
    (flags[name] ?? []).map((value) =>
      within(`--${name}`, () => {
        const [, account, amount, targets] = form.exec(value) ?? [];
        if (account === undefined) throw new InputError(`Write it as ${usage}.`);
        return build(
          parseAccount(account, snapshot),
          amount === undefined ? undefined : amountOf(amount),
          targets,
        );
      }),
    );
  const { chillUnder } = flags;
  const changes: Change[] = [
    ...(chillUnder === undefined
      ? []
      : [{ kind: 'chill-under' as const, selfStake: within('--chill-under', () => amountOf(chillUnder)) }]),
    ...each('chill', /^([^=@]+)$/, 'ACCOUNT', (id) => ({ kind: 'chill', id })),
    ...(['bond', 'unbond'] as const).flatMap((kind) =>
      each(kind, /^([^=@]+)=([^=@]+)$/, 'ACCOUNT=AMOUNT', (id, amount = 0n) => ({ kind, id, amount })),
    ),
    ...each('validate', /^([^=@]+)(?:=([^=@]+))?$/, 'ACCOUNT=SELF-STAKE', (id, selfStake) => ({
      kind: 'validate',
      id,
      selfStake,
    })),
    ...each(
      'nominate',
      /^([^=@]+)(?=[=@])(?:=([^=@]+))?(?:@([^=@]+))?$/,
      'ACCOUNT=STAKE@TARGET,TARGET',
      (id, stake, targets) => ({
        kind: 'nominate',
        id,
        stake,
        targets:
          targets === undefined
            ? undefined
            : splitTargets(targets, snapshot).map((target) => parseAccount(target, snapshot)),
      }),
    ),
  ];
  return changes.sort((a, b) => stageOf(a) - stageOf(b));
}

function stageOf(change: Change): number {
  if (change.kind === 'bond' || change.kind === 'unbond') return 1;
  const usesBond =
    (change.kind === 'validate' && change.selfStake === undefined) ||
    (change.kind === 'nominate' && change.stake === undefined);
  return usesBond ? 2 : 0;
}
