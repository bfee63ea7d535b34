import { expect, onTestFinished, test, vi } from 'vitest';
import { searchForRecipe } from '../../src/analysis/audit/recipe-search.js';
import { prepareElection, run } from '../../src/analysis/prepared-election.js';
import { snapshot } from '../../src/index.js';

const sample = await snapshot();

test.for([
  { algorithm: 'seq-phragmen', iterations: 9, reduce: true },
  { algorithm: 'phragmms', iterations: 2, reduce: false },
])('a search for %o that is bounded by work stops by that, and not by the clock', (recipe) => {
  const { winners } = run(prepareElection(sample, recipe));
  const search = (maxWork) => searchForRecipe(prepareElection(sample, {}), winners, { maxWork });
  let now = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += 3_600_000));
  onTestFinished(() => clock.mockRestore());

  expect(search(500_000_000).match.recipe).toMatchObject(recipe);
  expect(search(100_000)).toMatchObject({ match: null, isComplete: false });
});
