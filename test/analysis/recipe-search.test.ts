import { expect, onTestFinished, test, vi } from 'vitest';
import { prepareElection, run } from '../../src/analysis/run/prepared-election.js';
import { searchForRecipe } from '../../src/analysis/run/recipe-search.js';
import { predict, snapshot } from '../../src/index.js';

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

test('PhragMMS with 10 iterations is found before any unusual recipe is tried', () => {
  const recipe = { algorithm: 'phragmms', iterations: 10, reduce: true };
  const { winners } = run(prepareElection(sample, recipe));
  const { match, tried } = searchForRecipe(prepareElection(sample, {}), winners, {});
  expect(match.recipe).toMatchObject(recipe);
  expect(tried.findIndex((family) => /PhragMMS/.test(family))).toBe(
    tried.indexOf('PhragMMS with 10 iterations, reduced or not'),
  );
});

test('--like-last-era takes a time for its search, and says when that ran out', async () => {
  const { warnings } = await predict(undefined, { likeLastEra: true, searchTime: 0 });
  expect(warnings.map(({ message }) => message).join()).toMatch(/No recipe was found.*ran out of time/);
  await expect(predict(undefined, { searchTime: 5 })).rejects.toThrow(/goes with --like-last-era/);
});
