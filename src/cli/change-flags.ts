import { splitTargets } from '../files/scenario-csv.js';
import { InputError, within } from '../messages/errors.js';
import { parseAccount } from '../model/accounts.js';
import { amountStyle, parseAmount } from '../model/amount.js';
import type { Change } from '../model/scenario.js';
import type { Snapshot } from '../model/snapshot.js';
import { flag, repeatable, text } from './arguments.js';

export const CHANGE_FLAGS = {
  nominate: repeatable('ACCOUNT=STAKE@TARGET,TARGET: add or alter a nominator. Either part may be left out'),
  validate: repeatable('ACCOUNT=SELF-STAKE: add or alter a validator. Without a stake, its bond is used'),
  bond: repeatable('ACCOUNT=AMOUNT: add to a bond'),
  unbond: repeatable('ACCOUNT=AMOUNT: take from a bond'),
  chill: repeatable('ACCOUNT: remove a validator or a nominator'),
  'chill-under': flag('chill-under', 'AMOUNT: chill every validator with less self-stake', text),
};

type ListFlag = 'nominate' | 'validate' | 'bond' | 'unbond' | 'chill';

export type ChangeArguments = Partial<Record<ListFlag, string[]>> & { chillUnder?: string };

/** Whatever the order of the flags: chills, then stakes that are set, then bonds, then roles that use the bond. */
export function changesOf(flags: ChangeArguments, snapshot: Snapshot): Change[] {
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
