import { encodeAddress } from '@polkadot/util-crypto';
import { describe, expect, test } from 'vitest';
import { applyChanges } from '../../src/analysis/scenario/apply.js';
import { DryRun } from '../../src/analysis/scenario/dry-run.js';
import {
  blockedIn,
  changeSinceFreeze,
  isPendingInList,
  roomForNominators,
  stakerToday,
  unknownRuleCaveats,
  validatorsToday,
} from '../../src/analysis/state/today.js';
import { parseAccount } from '../../src/model/accounts.js';
import {
  account,
  address,
  frozenVoter,
  mockHub,
  mockRelay,
  variant,
  withPendingRebag,
} from '../support/mock-chain.js';
import { codesOf, nameOf, readChain } from '../support/snapshots.js';

const change = (kind, name, more) => ({ kind, id: account(name), ...more });
const nominate = (name, stake, ...targets) =>
  change('nominate', name, { stake, targets: targets.map(account) });
const validate = (name, selfStake) => change('validate', name, { selfStake });
const bond = (name, amount) => change('bond', name, { amount });
const unbond = (name, amount) => change('unbond', name, { amount });

const apply = (read, ...changes) => applyChanges(read, changes);
const errorsOf = (read, ...changes) => apply(read, ...changes).refused.map(({ error }) => error);
const warningsOf = (read, ...changes) => codesOf(apply(read, ...changes).warnings);
const namesOf = (list) => list.map((it) => nameOf(it.id ?? it)).sort();
const voteOf = ({ snapshot }, name) => snapshot.input.voters.find(({ id }) => id === account(name));

const staked = (chain) =>
  chain
    .validator('A', 30)
    .validator('B', 40)
    .nominator('n', 100, 'A', 'gone')
    .bond('gone', 25)
    .list([200n, 'n'], [50n, 'A', 'B'])
    .set('Staking.CounterForNominators', 1)
    .set('Staking.CounterForValidators', 2);
const hub = (options) => staked(mockHub({ pageSize: 8, specVersion: 2_000_002, ...options }));
const relay = (options) =>
  staked(mockRelay({ constants: { 'VoterList.BagThresholds': [20n, 50n, 200n] }, ...options }));

describe('nominate', () => {
  const many = Array(17).fill('A');

  test('a hub sorts the targets, and counts them after removing repeats', async () => {
    const applied = apply(await readChain(hub()), nominate('m', 9n, 'B', ...many));
    expect(voteOf(applied, 'm').targets.map(nameOf)).toEqual(['A', 'B']);
    expect(codesOf(applied.warnings)).toEqual(['repeated-target']);
  });

  test('a classic chain stores and counts them as given, and takes any account', async () => {
    const read = await readChain(relay());
    const applied = apply(read, nominate('m', 9n, 'gone', 'B', 'A', 'B'));
    expect(voteOf(applied, 'm').targets.map(nameOf)).toEqual(['gone', 'B', 'A', 'B']);
    expect(errorsOf(read, nominate('m', 9n, ...many))).toEqual(['TooManyTargets']);
  });

  test('on a hub a new target must validate, and one that is kept need not', async () => {
    const read = await readChain(hub());
    const refused = apply(read, nominate('m', 9n, 'B', 'gone'));
    expect(refused.refused).toMatchObject([{ code: 'not-a-validator', error: 'BadTarget' }]);
    expect(refused.snapshot).toEqual(read);
    expect(errorsOf(read, nominate('n', undefined, 'B', 'gone'))).toEqual([]);
    expect(errorsOf(read, change('chill', 'B'), nominate('m', 9n, 'B'))).toEqual(['BadTarget']);
    expect(errorsOf(read, nominate('m', 9n))).toEqual(['EmptyTargets']);
  });

  test('a target that the scenario adds later counts, unless it is refused', async () => {
    const read = await readChain(hub().set('Staking.MinValidatorBond', 20n));
    expect(errorsOf(read, nominate('m', 9n, 'X'), validate('X', 20n))).toEqual([]);
    expect(errorsOf(read, nominate('m', 9n, 'X'), validate('X', 19n))).toEqual([
      'BadTarget',
      'InsufficientBond',
    ]);
  });
});

describe('bonds', () => {
  const withDeposit = (chain) =>
    chain({ constants: { 'Balances.ExistentialDeposit': 10n, 'VoterList.BagThresholds': [20n, 50n, 200n] } });

  test('no role is had for less than the existential deposit', async () => {
    const read = await readChain(withDeposit(hub));
    expect(errorsOf(read, nominate('m', 9n, 'A'), validate('X', 9n), unbond('n', 91n))).toEqual(
      Array(3).fill('InsufficientBond'),
    );
    expect(errorsOf(read, nominate('m', 10n, 'A'), validate('X', 10n), unbond('n', 90n))).toEqual([]);
  });

  test('a rest under it goes too, and an amount over the bond is cut, each with a word', async () => {
    const read = await readChain(withDeposit(hub));
    for (const [amount, code] of [
      [16n, 'unbond-rest'],
      [99n, 'unbond-cut'],
    ]) {
      const { changed, warnings } = apply(read, unbond('gone', amount));
      expect(changed).toMatchObject([{ stake: 0n }]);
      expect(codesOf(warnings)).toContain(code);
    }
  });

  test('a hub holds every bond to the lesser minimum, and a classic chain does not', async () => {
    const raised = (chain) =>
      readChain(chain.set('Staking.MinNominatorBond', 150n).set('Staking.MinValidatorBond', 500n));
    expect(errorsOf(await raised(hub()), bond('n', 49n), bond('n', 50n))).toEqual(['InsufficientBond']);
    expect(errorsOf(await raised(relay()), bond('n', 1n))).toEqual([]);
  });

  test('a validator may become a nominator with less than a validator needs', async () => {
    expect(
      errorsOf(await readChain(hub().set('Staking.MinValidatorBond', 30n)), nominate('B', 5n, 'A')),
    ).toEqual([]);
  });
});

describe('unbonding everything', () => {
  test.for([
    ['a hub before 2.1.0', () => hub()],
    ['a classic chain', () => relay()],
  ])('on %s needs a chill first', async ([, chain]) => {
    const read = await readChain(chain());
    expect(errorsOf(read, unbond('A', 30n), unbond('n', 100n))).toEqual([
      'InsufficientBond',
      'InsufficientBond',
    ]);
    expect(apply(read, change('chill', 'A'), unbond('A', 30n))).toMatchObject({
      refused: [],
      changed: [{ stake: 0n }],
    });
  });

  test.for([
    ['a hub from 2.1.0', () => hub({ specVersion: 2_001_000 }), 'chilled-by-unbond'],
    ['a classic chain whose docs say so', () => relay({ metadata: 'v15/polkadot' }), 'chilled-by-unbond'],
    ['a hub of which it is not known', () => hub({ specName: 'other' }), 'chill-first'],
  ])('on %s chills', async ([, chain, code]) => {
    const { snapshot, refused, warnings } = apply(await readChain(chain()), unbond('A', 30n));
    expect([refused, namesOf(snapshot.input.candidates), codesOf(warnings)]).toEqual([[], ['B'], [code]]);
  });
});

describe('limits', () => {
  test('on stakers bind newcomers only, and follow the changes', async () => {
    const read = await readChain(
      hub().set('Staking.MaxNominatorsCount', 2).set('Staking.MaxValidatorsCount', 2),
    );
    const full = apply(read, nominate('m', 9n, 'A')).snapshot;
    expect([roomForNominators(read), roomForNominators(full)]).toEqual([1, 0]);
    expect(errorsOf(full, nominate('k', 9n, 'A'), validate('X', 9n))).toEqual([
      'TooManyNominators',
      'TooManyValidators',
    ]);
    expect(errorsOf(full, nominate('m', 9n, 'B'), validate('A', 31n))).toEqual([]);
    expect(errorsOf(full, change('chill', 'A'), validate('m'), nominate('k', 9n, 'B'))).toEqual([]);
  });

  test('on seats', async () => {
    const applied = apply(await readChain(hub()), { kind: 'seats', seats: 1_001 });
    expect(applied).toMatchObject({ seats: undefined, refused: [{ error: 'TooManyValidators' }] });
  });

  test("a classic chain's seats follow its candidates", async () => {
    const read = await readChain(relay({ seats: 3 }));
    const seatsAfter = (...changes) => apply(read, ...changes).snapshot.input.seats;
    expect([
      seatsAfter(),
      seatsAfter(change('chill', 'A')),
      seatsAfter(validate('X', 9n), validate('Y', 9n)),
    ]).toEqual([2, 1, 3]);
    expect(apply(read, { kind: 'seats', seats: 9 })).toMatchObject({
      seats: 2,
      warnings: [{ code: 'seats-capped' }],
    });
  });

  test('on commission bind a call, and a new validator takes the least', async () => {
    const read = await readChain(hub().set('Staking.MinCommission', 50));
    const { validators } = apply(read, validate('X', 9n)).snapshot;
    expect(validators).toContainEqual({ id: account('X'), commission: 50, blocked: false });
    const refusal = new DryRun(read).call(account('A'), [
      { kind: 'validate', commission: 49, blocked: false },
    ]);
    expect(refusal.error).toBe('CommissionTooLow');
  });

  test('a file that lacks them says so, only where a staker is added', async () => {
    const { rules: _, ...old } = await readChain(hub());
    expect([warningsOf(old, nominate('m', 9n, 'A')), warningsOf(old, bond('n', 1n))]).toEqual([
      ['rules-unknown'],
      [],
    ]);
    expect([roomForNominators(old), errorsOf(old, unbond('A', 30n))]).toEqual([
      Infinity,
      ['InsufficientBond'],
    ]);
  });
});

test('a pool cannot validate, must exist, and nominates only while its depositor holds enough', async () => {
  const scope = await readChain(hub());
  const [id, missing] = ['pool:1', 'pool:2'].map((name) => parseAccount(name, scope));
  const stash = encodeAddress(id, 0);
  const read = await readChain(
    hub()
      .set('Staking.Bonded', stash, stash)
      .set('Staking.Ledger', stash, { stash, total: 50n, active: 50n, unlocking: [] })
      .set('NominationPools.ReversePoolIdLookup', stash, 1)
      .set('NominationPools.MinCreateBond', 11n)
      .set('NominationPools.BondedPools', 1, {
        commission: {},
        member_counter: 2,
        points: 100n,
        roles: { depositor: address('d') },
        state: variant('Destroying'),
      })
      .set('NominationPools.PoolMembers', address('d'), {
        pool_id: 1,
        points: 20n,
        last_recorded_reward_counter: 0n,
        unbonding_eras: [],
      }),
  );
  expect(read.pools).toEqual({
    minDeposit: 11n,
    signers: [],
    all: [{ id, isDestroying: true, depositorStake: 10n }],
  });
  const { refused } = apply(
    read,
    { kind: 'validate', id },
    { kind: 'nominate', id, targets: [account('A')] },
    { kind: 'bond', id, amount: 5n },
    { kind: 'bond', id: missing, amount: 5n },
  );
  expect(refused.map(({ code, error }) => error ?? code)).toEqual([
    'pool-cannot-validate',
    'MinimumBondNotMet',
    'CanNotChangeState',
    'PoolNotFound',
  ]);
});

test.for([
  ['no-effect', bond('gone', 5n)],
  ['no-effect', unbond('gone', 5n)],
  ['no-effect', bond('n', 0n)],
  ['no-effect', validate('A')],
  ['no-effect', change('chill', 'nobody')],
  ['no-effect', { kind: 'chill-under', selfStake: 30n }],
  ['new-account', { kind: 'bond', id: 'Alder', amount: 5n }],
  ['self-stake-set', change('nominate', 'A', { stake: 35n })],
  ['stops-nominating', validate('n')],
])('%s is said of %o', async ([code, made]) => {
  expect(warningsOf(await readChain(hub()), made)).toEqual([code]);
});

test('changes made one at a time give what they give together', async () => {
  const read = await readChain(hub());
  const changes = [
    bond('X', 45n),
    validate('X'),
    nominate('m', 60n, 'X', 'B'),
    { kind: 'chill-under', selfStake: 35n },
    { kind: 'seats', seats: 2 },
  ];
  const together = apply(read, ...changes);
  expect(changes.reduce((snapshot, made) => apply(snapshot, made).snapshot, read)).toEqual(together.snapshot);
  expect([namesOf(together.chilled), namesOf(together.snapshot.validators), together.warnings]).toEqual([
    ['A'],
    ['B', 'X'],
    [],
  ]);
});

describe('since the freeze', () => {
  /** `A` has chilled, `B` blocks, `n` has bonded more, and `late` and `C` have come. */
  const frozenHub = () =>
    hub({ edit: withPendingRebag })
      .at(8)
      .eras(5, 6)
      .set('MultiBlockElection.CurrentPhase', variant('Signed', 3))
      .set('MultiBlockElection.DesiredTargets', 0, 1)
      .set('MultiBlockElection.PagedTargetSnapshot', 0, 0, [address('A'), address('B')])
      .set('MultiBlockElection.PagedVoterSnapshot', 0, 0, [
        frozenVoter('n', 100, 'A', 'gone'),
        frozenVoter('A', 30, 'A'),
        frozenVoter('B', 40, 'B'),
      ])
      .at(20)
      .set('Staking.Validators', address('A'), null)
      .validator('B', 40, { blocked: true })
      .validator('C', 45)
      .bond('n', 150)
      .nominator('late', 70, 'B')
      .set('VoterList.PendingRebag', address('late'), undefined);

  test('what changed is known', async () => {
    const read = await readChain(frozenHub());
    expect(namesOf(read.sinceFreeze.stakers)).toEqual(['A', 'C', 'late', 'n']);
    expect([namesOf(validatorsToday(read)), namesOf([...blockedIn(read)])]).toEqual([['B', 'C'], ['B']]);
    expect(changeSinceFreeze(read, account('late'))).toMatchObject({ then: null, now: { stake: 70n } });
    expect(changeSinceFreeze(read, account('A'))).toMatchObject({
      then: { role: 'validator' },
      now: { role: 'idle' },
    });
    expect(changeSinceFreeze(read, account('B'))).toBeNull();
    expect(['late', 'n'].map((name) => isPendingInList(read, account(name)))).toEqual([true, false]);
    expect(unknownRuleCaveats(read)).toEqual([]);
    expect(codesOf(unknownRuleCaveats({ ...read, sinceFreeze: undefined }))).toEqual(['rules-unknown']);
  });

  test('a node that has discarded the eve still tells today', async () => {
    const read = await readChain(frozenHub(), {}, { prune: 5 });
    expect(read.staking).toBeNull();
    expect(changeSinceFreeze(read, account('n'))).toMatchObject({
      then: { stake: 100n },
      now: { stake: 150n },
    });
    expect([changeSinceFreeze(read, account('late')), stakerToday(read, account('late')).stake]).toEqual([
      null,
      70n,
    ]);
  });

  test('refusals go by today', async () => {
    const read = await readChain(frozenHub());
    expect(codesOf(apply(read, nominate('m', 9n, 'A'), nominate('m', 9n, 'B')).refused)).toEqual([
      'not-a-validator',
      'blocked-validator',
    ]);
    expect(apply(read, nominate('m', 9n, 'C'))).toMatchObject({
      refused: [],
      warnings: [{ code: 'not-a-candidate' }],
    });
  });

  test('the result is that of the frozen input and the changes', async () => {
    const read = await readChain(frozenHub());
    expect(apply(read).snapshot).toEqual(read);
    const applied = apply(read, bond('n', 5n), bond('late', 1n), bond('A', 1n));
    expect(['n', 'late', 'A'].map((name) => voteOf(applied, name).stake)).toEqual([105n, 71n, 31n]);
    expect(namesOf(applied.snapshot.input.candidates)).toEqual(['A', 'B']);
    expect(codesOf(applied.warnings)).toEqual(
      expect.arrayContaining(['joined-since-freeze', 'left-since-freeze']),
    );
    expect(stakerToday(applied.snapshot, account('n')).stake).toBe(155n);
    expect(voteOf(apply(read, validate('C')), 'C').stake).toBe(45n);
  });
});
