import { MAX_STAKE } from '../../src/election/limits.js';
import { ascending } from '../../src/election/numeric/amounts.js';
import { NO_LIMITS, offlineSnapshot } from '../../src/model/offline.js';
import type { QueuedStaker, Snapshot } from '../../src/model/snapshot.js';
import { selectVoters } from '../../src/model/voter-limit.js';
import { Random } from '../support/random.js';
import type { GeneratedElection } from './elections.js';

const PAGES = 32;
const BELOW_THE_CUT = 7_000;

/** The election as a chain would hold it, behind a full voter list, so that a new voter has to push another out. */
export function withQueue({ seats, candidates, voters }: GeneratedElection): Snapshot {
  const random = new Random(1);
  const bagThresholds = Array.from({ length: 199 }, (_, at) => BigInt(Math.round(1e10 * 1.11 ** at)));
  const small = voters
    .slice(0, BELOW_THE_CUT)
    .map(({ targets }) => ({ id: random.hex(32), stake: 10n ** 12n, targets }));
  const queue = [...voters, ...small]
    .map(({ id, stake, targets }): QueuedStaker => {
      const bag = bagThresholds.find((threshold) => threshold >= stake) ?? MAX_STAKE;
      return targets[0] === id
        ? { id, stake, bag, role: 'validator', targets: [] }
        : { id, stake, bag, role: 'nominator', targets: [...targets] };
    })
    .sort((a, b) => ascending(b.bag ?? 0n, a.bag ?? 0n));

  const limits = { ...NO_LIMITS, pages: PAGES, votersPerPage: voters.length / PAGES, maxNominations: 16 };
  const stakers = { queue, listSize: queue.length, unlisted: [] };
  const { leftOut, ...input } = selectVoters(stakers, limits);
  const block = { number: 1, hash: random.hex(32) };
  return offlineSnapshot(
    { seats, candidates, ...input },
    {
      chain: {
        name: 'Generated',
        specName: 'generated',
        specVersion: 1,
        genesisHash: block.hash,
        staking: 'async',
        synthetic: true,
      },
      token: { symbol: 'DOT', decimals: 10 },
      ss58Prefix: 0,
      era: 1,
      status: 'projected',
      block,
      limits,
      rules: {
        existentialDeposit: 10n ** 8n,
        minNominatorBond: 0n,
        minValidatorBond: 0n,
        chillsOnFullUnbond: true,
        maxNominators: null,
        maxValidators: null,
        nominatorCount: queue.filter(({ role }) => role === 'nominator').length,
        validatorCount: candidates.length,
        minCommission: 0,
        maxCommission: null,
        wantedSeats: seats,
        maxSeats: 1_000,
      },
      staking: { block, ...stakers, bagThresholds, leftOut },
    },
  );
}
