// Two snapshots of one chain, a day apart.
import { prepareElection, run } from '../../src/analysis/run/prepared-election.js';
import { applyChanges } from '../../src/analysis/scenario/apply.js';
import type { Change } from '../../src/model/scenario.js';
import type { Exposure, Snapshot } from '../../src/model/snapshot.js';
import { Random } from '../support/random.js';

/** A day's reward, at 11% a year. */
const DAYS_TO_DOUBLE = 3_300n;
const COMPOUNDING = 0.3;
/** Of each of five kinds: bonds, unbonds, new targets, chills and new nominators. */
const DELIBERATE = 100;

/** By the usual recipe, which a question must find again. */
export function asDecided(snapshot: Snapshot): Snapshot {
  const { winners, score } = run(prepareElection(snapshot, { reduce: true }));
  const exposures = winners.map(({ id, total, own, backers }): Exposure => ({
    id,
    total,
    own,
    nominatorCount: backers.length,
    pageCount: 1,
    pages: [{ total: total - own, backers }],
  }));
  exposures.sort((a, b) => (a.id < b.id ? -1 : 1));
  return { ...snapshot, status: 'decided', outcome: { exposures, queuedScore: score } };
}

/** Thousands compound, hundreds act, two validators stop, and one starts with a large backer. */
export function aDayLater(snapshot: Snapshot): Snapshot {
  const random = new Random(13);
  const nominators = snapshot.staking?.queue.filter(({ role }) => role === 'nominator') ?? [];
  const candidates = snapshot.input?.candidates ?? [];
  const someTargets = (): string[] =>
    Array.from({ length: random.integer(1, 16) }, () => random.pick(candidates));
  const deliberate = Array.from({ length: DELIBERATE }, (): Change[] => {
    const [bonds, unbonds, moves, chills, like] = Array.from({ length: 5 }, () => random.pick(nominators));
    return [
      { kind: 'bond', id: bonds.id, amount: bonds.stake / 2n },
      { kind: 'unbond', id: unbonds.id, amount: unbonds.stake / 3n },
      { kind: 'nominate', id: moves.id, targets: someTargets() },
      { kind: 'chill', id: chills.id },
      { kind: 'nominate', id: random.hex(32), stake: like.stake, targets: someTargets() },
    ];
  });
  const newcomer = random.hex(32);
  const changes: Change[] = [
    ...nominators
      .filter(() => random.fraction() < COMPOUNDING)
      .map(({ id, stake }): Change => ({ kind: 'bond', id, amount: stake / DAYS_TO_DOUBLE })),
    ...deliberate.flat(),
    { kind: 'validate', id: newcomer, selfStake: 10n ** 14n },
    { kind: 'nominate', id: random.hex(32), stake: 2n * 10n ** 16n, targets: [newcomer] },
    { kind: 'chill', id: random.pick(candidates) },
    { kind: 'chill', id: random.pick(candidates) },
  ];
  return { ...applyChanges(snapshot, changes).snapshot, era: (snapshot.era ?? 0) + 1 };
}
