import { expect, test } from 'vitest';
import { engineAnswer } from '../../scripts/support/answers.js';
import { withBigStakes } from './elections.js';
import { readJson } from './files.js';

export function testVectors(path) {
  test.for(readJson(path))('$name', ({ election, results }) => {
    const input = withBigStakes(election);
    expect(results).not.toHaveLength(0);
    for (const { algorithm, iterations, reduce, ...expected } of results) {
      const answer = engineAnswer(input, { algorithm, iterations, reduce });
      // The largest vector lists backers only where they are reduced.
      if (expected.winners.every(({ backers }) => !backers))
        answer.winners.forEach((winner) => delete winner.backers);
      expect(answer, `${algorithm}, ${iterations}, ${reduce}`).toEqual(expected);
    }
  });
}
