import { expect } from 'vitest';
import { simulate, toJson } from '../../src/index.js';

/** Replays each list of causes from its JSON, whole and with each change left out. Gives the seats. */
export async function expectCausesHold(older, { entered, left }, about = '') {
  const seats = [...entered, ...left];
  for (const ignoreRules of [false, true]) {
    const trials = seats
      .filter((seat) => seat.reason === 'changes' && seat.ignoreRules === ignoreRules)
      .flatMap((seat) => [
        { seat, changes: seat.causes, moves: true },
        ...seat.causes.map((_, at) => ({ seat, changes: seat.causes.toSpliced(at, 1), moves: false })),
      ]);
    if (trials.length === 0) continue;
    const scenarios = trials.map(({ changes }) => JSON.parse(toJson({ changes })));
    const simulations = await simulate(older, { scenarios, ignoreRules, history: 0 });
    trials.forEach(({ seat, moves }, at) => {
      const { refused, ...simulation } = simulations[at];
      const moved = simulation[entered.includes(seat) ? 'entered' : 'left'];
      expect(moved.includes(seat.id), `${about} ${toJson(seat)}`).toBe(moves);
      if (moves) expect(refused.length > 0, `${about} ${toJson(seat)}`).toBe(ignoreRules);
    });
  }
  for (const { reason, causes } of seats) expect(causes.length > 0).toBe(reason === 'changes');
  return seats;
}
