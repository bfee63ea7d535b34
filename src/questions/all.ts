import type { Question } from './question.js';

/** Every question, by its command's first word. A command loads only its own, and so starts quickly. */
const MODULES: Record<string, () => Promise<{ question: Question }>[]> = {
  predict: () => [import('./predict.js')],
  audit: () => [import('./audit.js')],
  backtest: () => [import('./backtest.js')],
  snapshot: () => [import('./snapshot.js')],
  explain: () => [import('./explain.js')],
  rewards: () => [import('./rewards.js')],
  validators: () => [import('./validators.js')],
  diff: () => [import('./diff.js')],
  optimize: () => [import('./optimize.js')],
  simulate: () => [import('./simulate.js')],
  plan: () => [import('./plan-stake.js'), import('./plan-spread.js'), import('./plan-nominate.js')],
  explore: () => [import('./explore.js')],
};

export const isQuestion = (word: string): boolean => Object.hasOwn(MODULES, word);

/** By default, all of them. */
export async function loadQuestions(words = Object.keys(MODULES)): Promise<Question[]> {
  return (await Promise.all(words.flatMap((word) => MODULES[word]()))).map(({ question }) => question);
}
