import { plan } from '../../src/index.js';
import { NO_LIMITS, offlineSnapshot } from '../../src/model/offline.js';
import { selectVoters } from '../../src/model/voter-limit.js';
import { Labels } from '../../src/report/formats/labels.js';
import { renderText } from '../../src/report/formats/text.js';
import { total } from './elections.js';
import { account, TOP_BAG } from './mock-chain.js';
import { codesOf } from './snapshots.js';

/** A result's codes, less the one that only says how old the snapshot's format is. */
export const ownCodesOf = ({ warnings }) => codesOf(warnings).filter((code) => code !== 'rules-unknown');

/** A report as the command prints it, at a glance unless `options` say otherwise. */
export const textOf = (report, options = {}) => renderText(report, { labels: new Labels(), ...options });

/** What only `--details` prints. */
export const detailsOf = (report) => textOf(report, { details: true }).split('\nDetails\n')[1] ?? '';

export const RULES = {
  existentialDeposit: 1n,
  minNominatorBond: 0n,
  minValidatorBond: 0n,
  chillsOnFullUnbond: true,
  maxNominators: null,
  maxValidators: null,
  nominatorCount: 0,
  validatorCount: 0,
  minCommission: 0,
  maxCommission: null,
  maxSeats: null,
};

const BLOCK = { number: 1, hash: '0x00' };
const BAGS = [20n, 50n, 200n, 1000n];
const bagOf = (stake) => BAGS.find((threshold) => threshold >= stake) ?? TOP_BAG;

/** `validators` maps a name to its stake, its commission in percent and whether it blocks. */
export const prefsOf = (validators) =>
  Object.entries(validators).map(([name, [, percent = 0, blocked = false]]) => ({
    id: account(name),
    commission: percent * 1e7,
    blocked,
  }));

export const stakerOf = (name, stake, role, ...targets) => ({
  id: account(name),
  stake: BigInt(stake),
  role,
  targets: targets.map(account),
});

/** An Asset Hub before its freeze, with no node behind it. `nominators` maps a name to its stake and targets. */
export function hubOf({ seats, validators, nominators = {}, places = 100, rules = {}, ...known }) {
  const queue = [
    ...Object.entries(validators).map(([name, [stake]]) => stakerOf(name, stake, 'validator')),
    ...Object.entries(nominators).map(([name, [stake, ...targets]]) =>
      stakerOf(name, stake, 'nominator', ...targets),
    ),
  ]
    .map((staker) => ({ ...staker, bag: bagOf(staker.stake) }))
    .sort((a, b) => Number(b.bag > a.bag) - Number(b.bag < a.bag));
  const limits = {
    ...NO_LIMITS,
    votersPerPage: places,
    maxNominations: 16,
    minNominatorBond: rules.minNominatorBond ?? 0n,
  };
  const list = { queue, listSize: queue.length, unlisted: [] };
  const { voters, pageSizes, leftOut } = selectVoters(list, limits);
  const counts = {
    nominatorCount: Object.keys(nominators).length,
    validatorCount: Object.keys(validators).length,
  };
  return offlineSnapshot(
    { seats, candidates: Object.keys(validators).map(account), voters, pageSizes },
    {
      chain: {
        name: 'Hub',
        specName: 'statemint',
        specVersion: 2_001_000,
        genesisHash: '0x00',
        staking: 'async',
        synthetic: true,
      },
      ss58Prefix: 0,
      era: 6,
      status: 'projected',
      block: BLOCK,
      limits,
      staking: { block: BLOCK, ...list, bagThresholds: BAGS, leftOut },
      validators: prefsOf(validators),
      rules: { ...RULES, ...counts, ...rules },
      ...known,
    },
  );
}

/** The same once frozen, with the validators of today and the stakers who have changed. */
export const frozen = (hub, validators, ...stakers) => ({
  ...hub,
  status: 'frozen',
  sinceFreeze: { block: BLOCK, validators: prefsOf(validators), stakers },
});

/** The same once decided. `winners` maps a name to what each backer gave it, itself included. */
export function decided(hub, winners) {
  const exposures = Object.entries(winners).map(([name, { [name]: own = 0, ...others }]) => {
    const backers = Object.entries(others).map(([backer, stake]) => ({
      id: account(backer),
      stake: BigInt(stake),
    }));
    const page = { total: total(backers.map(({ stake }) => stake)), backers };
    return {
      id: account(name),
      total: BigInt(own) + page.total,
      own: BigInt(own),
      nominatorCount: backers.length,
      pageCount: 1,
      pages: [page],
    };
  });
  return { ...hub, status: 'decided', outcome: { exposures, queuedScore: null } };
}

export const floorOf = (least) => ({ minimalStake: BigInt(least), sumStake: 0n, sumStakeSquared: 0n });

const DAY = { ms: 86_400_000, basis: 'measured' };

/** 28 days in which each validator had a seat. `stories` maps a name to what was unusual in an era. */
export function withRecord(hub, stories = {}, slashed = []) {
  const told = new Map(Object.entries(stories).map(([name, story]) => [account(name), story]));
  const eras = Array.from({ length: 28 }, (_, era) => {
    const winners = hub.validators.map(({ id, commission }) => ({
      id,
      support: 10_000n,
      own: 0n,
      points: 100,
      commission,
      ...told.get(id)?.(era),
    }));
    const [count, totalPoints] = [
      BigInt(winners.length),
      winners.reduce((sum, { points }) => sum + points, 0),
    ];
    return { era, reward: count, totalStake: 10_000n * count, totalPoints, length: DAY, winners };
  });
  const slashes = slashed.map((name) => ({ id: account(name), era: 3, fraction: 1e6, isPending: false }));
  return { ...hub, record: { asked: 28, eras, slashes, eraLength: DAY } };
}

/** For tests of the tightest plan, which trials only slow down. */
export const tightestPlan = (kind, source, options) => plan(kind, source, { trials: 0, ...options });
