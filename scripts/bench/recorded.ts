import { elect } from '../../src/election/index.js';
import { DEFAULT_HISTORY, type RecordedEra } from '../../src/model/record.js';
import type { Snapshot } from '../../src/model/snapshot.js';
import { Random } from '../support/random.js';
import type { GeneratedElection } from './elections.js';

const DAY = { ms: 86_400_000, basis: 'measured' } as const;
const VALIDATORS_PER_OPERATOR = 5;

/** With what a real snapshot holds besides: commissions, names, and a full record in which no two amounts are alike. */
export function withRecord(snapshot: Snapshot, election: GeneratedElection): Snapshot {
  const random = new Random(2);
  const { candidates } = election;
  const validators = candidates.map((id) => ({
    id,
    commission: random.integer(0, 10) * 1e7,
    blocked: false,
  }));
  const commissions = new Map(validators.map(({ id, commission }) => [id, commission]));
  const seated = elect(election).winners.toSorted((a, b) => (a.id < b.id ? -1 : 1));
  const eras = Array.from({ length: DEFAULT_HISTORY }, (_, era): RecordedEra => {
    const winners = seated.map(({ id, total, own }) => ({
      id,
      support: total + random.bits(44),
      own: own + random.bits(36),
      points: 20 * random.integer(3_500, 4_500),
      commission: commissions.get(id) ?? 0,
    }));
    const totalStake = winners.reduce((sum, { support }) => sum + support, 0n);
    const totalPoints = winners.reduce((sum, { points }) => sum + points, 0);
    return { era, reward: totalStake / 12_000n, totalStake, totalPoints, length: DAY, winners };
  });
  const identities = candidates.map((id, at) => {
    const place = at % VALIDATORS_PER_OPERATOR;
    const operator = `Operator ${1 + (at - place) / VALIDATORS_PER_OPERATOR}`;
    return {
      id,
      name: place ? `${operator}/${place}` : operator,
      parent: place ? candidates[at - place] : null,
      verified: true,
    };
  });
  const record = { asked: DEFAULT_HISTORY, eras, slashes: [], eraLength: DAY };
  return { ...snapshot, era: DEFAULT_HISTORY + 1, validators, identities, record };
}
