// Builds a recording by hand, on real metadata, for states that no recording has.
// It encodes with polkadot-api's own storage builder, and so shares no code with the reader.
import { getDynamicBuilder, getLookupFn } from '@polkadot-api/metadata-builders';
import { decAnyMetadata, metadata as metadataCodec, unifyMetadata } from '@polkadot-api/substrate-bindings';
import { encodeAddress } from '@polkadot/util-crypto';
import { inspect } from 'node:util';
import { publishedMetadata } from './recordings.js';

export const TOP_BAG = 2n ** 64n - 1n;

const toHex = (bytes) => `0x${Buffer.from(bytes).toString('hex')}`;

/** The account whose bytes spell a short name. */
export const account = (name) => `0x${Buffer.from(name).toString('hex').padEnd(64, '0')}`;

export const address = (name, prefix = 0) => encodeAddress(account(name), prefix);

export const variant = (type, value) => ({ type, value });

export const scoreOnChain = (minimal_stake, sum_stake, sum_stake_squared) => ({
  minimal_stake,
  sum_stake,
  sum_stake_squared,
});

const decodedByName = new Map();

/** A copy to change. Decoding takes longer than most tests do. */
function decodedMetadata(name) {
  if (!decodedByName.has(name)) decodedByName.set(name, decAnyMetadata(publishedMetadata(name)));
  return structuredClone(decodedByName.get(name));
}

const runtimes = new Map();

/** Built once for the same options, unless they hold an `edit`, which cannot be compared. */
function runtimeOf(name, options = {}) {
  if (options.edit) return buildRuntime(name, options);
  const key = inspect([name, options], { depth: null, maxArrayLength: null, sorted: true });
  if (!runtimes.has(key)) runtimes.set(key, buildRuntime(name, options));
  return runtimes.get(key);
}

function buildRuntime(
  name,
  { constants = {}, without = [], edit, specName = 'statemint', specVersion = 2_000_000 },
) {
  const decoded = decodedMetadata(name);
  const { value } = decoded.metadata;
  value.pallets = value.pallets.filter((pallet) => !without.includes(pallet.name));
  for (const { name, storage } of value.pallets) {
    if (storage) storage.items = storage.items.filter((item) => !without.includes(`${name}.${item.name}`));
  }
  edit?.(value);
  const builder = getDynamicBuilder(getLookupFn(unifyMetadata(decoded)));
  // Stakes in mocks are a few planck.
  for (const [path, constant] of Object.entries({ 'Balances.ExistentialDeposit': 1n, ...constants })) {
    const [pallet, item] = path.split('.');
    const entry = value.pallets
      .find(({ name }) => name === pallet)
      .constants.find(({ name }) => name === item);
    entry.value = toHex(builder.buildConstant(pallet, item).enc(constant));
  }
  return {
    builder,
    metadata: { any: toHex(metadataCodec.enc(decoded)) },
    runtimeVersion: { specName, specVersion },
  };
}

export class MockChain {
  chain = 'Mock';
  properties = { ss58Format: 0, tokenDecimals: 10, tokenSymbol: 'DOT' };
  marks = {};
  upgrades = [];
  blocks = [[0, {}]];
  head = 0;

  constructor(metadataName, options = {}) {
    Object.assign(this, runtimeOf(metadataName, options));
  }

  /** Later writes go into this block. */
  at(number) {
    this.blocks.push([(this.head = number), {}]);
    return this;
  }

  upgrade(metadataName, options) {
    const { builder, ...runtime } = runtimeOf(metadataName, options);
    this.builder = builder;
    this.upgrades.push({ since: this.head, ...runtime });
    return this;
  }

  /** The last argument is the value; `null` deletes. */
  set(path, ...args) {
    const storage = this.builder.buildStorage(...path.split('.'));
    const value = args.pop();
    this.blocks.at(-1)[1][storage.keys.enc(...args)] =
      value === null ? null : toHex(storage.value.enc(value));
    return this;
  }

  eras(active, current) {
    return this.set('Staking.ActiveEra', { index: active, start: 0n }).set('Staking.CurrentEra', current);
  }

  bond(stash, stake, controller = stash) {
    const ledger = {
      stash: address(stash),
      total: BigInt(stake),
      active: BigInt(stake),
      unlocking: [],
      legacy_claimed_rewards: [],
    };
    return this.set('Staking.Bonded', address(stash), address(controller)).set(
      'Staking.Ledger',
      address(controller),
      ledger,
    );
  }

  validator(name, stake, prefs = {}) {
    return this.bond(name, stake).set('Staking.Validators', address(name), {
      commission: 0,
      blocked: false,
      ...prefs,
    });
  }

  nominator(name, stake, ...targets) {
    const nominations = {
      targets: targets.map((target) => address(target)),
      submitted_in: 0,
      suppressed: false,
    };
    return this.bond(name, stake).set('Staking.Nominators', address(name), nominations);
  }

  listNode(name, next, bag = TOP_BAG) {
    return this.set('VoterList.ListNodes', address(name), {
      id: address(name),
      next: next && address(next),
      bag_upper: bag,
      score: 1n,
    });
  }

  /** Each bag is its threshold and then its members, head first. */
  list(...bags) {
    for (const [bag, ...names] of bags) {
      this.set('VoterList.ListBags', bag, { head: address(names[0]), tail: address(names.at(-1)) });
      names.forEach((name, at) => this.listNode(name, names[at + 1], bag));
    }
    return this.set('VoterList.CounterForListNodes', bags.flat().length - bags.length);
  }

  /** Each page maps backers to their stakes. */
  exposure(era, name, own, ...pages) {
    const others = pages.map((page) =>
      Object.entries(page).map(([who, value]) => ({ who: address(who), value: BigInt(value) })),
    );
    const sum = (backers) => backers.reduce((total, { value }) => total + value, 0n);
    others.forEach((page, at) =>
      this.set('Staking.ErasStakersPaged', era, address(name), at, { page_total: sum(page), others: page }),
    );
    const overview = {
      total: BigInt(own) + sum(others.flat()),
      own: BigInt(own),
      nominator_count: others.flat().length,
      page_count: pages.length,
    };
    return this.set('Staking.ErasStakersOverview', era, address(name), overview);
  }
}

export const frozenVoter = (name, stake, ...targets) => [
  address(name),
  BigInt(stake),
  targets.map((target) => address(target)),
];

/** Polkadot's Asset Hub in era 5, with one seat, and pages of the given size and number. */
export function mockHub({ pageSize = 4, pages = 1, seats = 1, constants = {}, ...options } = {}) {
  const sizes = { 'MultiBlockElection.VoterSnapshotPerBlock': pageSize, 'MultiBlockElection.Pages': pages };
  return new MockChain('v15/asset-hub-polkadot', {
    constants: { ...sizes, 'VoterList.BagThresholds': [20n, 50n, 200n], ...constants },
    ...options,
  })
    .eras(5, 5)
    .set('Staking.ValidatorCount', seats);
}

/** Polkadot's relay chain in era 5, before staking moved. */
export function mockRelay({ metadata = 'v14/polkadot', seats = 1, ...options } = {}) {
  return new MockChain(metadata, { specName: 'polkadot', specVersion: 1_002_005, ...options })
    .eras(5, 5)
    .set('Staking.ValidatorCount', seats);
}

/** An `edit` that gives the voter list the map which runtimes have from 2.1.0. */
export function withPendingRebag({ pallets }) {
  const { items } = pallets.find(({ name }) => name === 'VoterList').storage;
  const [nodes, lock] = ['ListNodes', 'Lock'].map((name) => items.find((item) => item.name === name));
  const type = { tag: 'map', value: { ...nodes.type.value, value: lock.type.value } };
  items.push({ ...nodes, name: 'PendingRebag', type });
}
