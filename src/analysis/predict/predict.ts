import type { Snapshot } from '../../model/snapshot.js';
import { allOddsOf, countOf } from '../odds/odds.js';
import { Trials } from '../odds/trials.js';
import { Planner } from '../plans/planner.js';
import { eraResultOf } from '../run/era-result.js';
import { inputOf } from '../run/prepared-election.js';
import { NOT_MINED } from '../run/provenance.js';
import { predictionOf, type Prediction, type PredictionOptions } from '../summary/prediction.js';

export function predictFrom(snapshot: Snapshot, options: PredictionOptions = {}): Prediction {
  if (options.pjr) inputOf(snapshot);
  const era = eraResultOf(snapshot, options);
  const { basis, prepared, result, isReproduced, options: asMined } = era;
  const prediction = predictionOf(prepared, result, options, basis);
  if (basis === 'election') {
    const trials = options.trials ? Trials.of(new Planner(snapshot, era)) : null;
    return trials ? { ...prediction, odds: allOddsOf(trials), trials: countOf(trials) } : prediction;
  }
  if (isReproduced) return { ...prediction, miner: asMined.miner ?? prediction.miner };
  const what = prediction.warnings.some(({ code }) => code === NOT_MINED)
    ? 'No recipe is known for this outcome'
    : 'How the chain came by this outcome is not known';
  const message = `${what}: the recipe here only puts the winners in order. See audit.`;
  return { ...prediction, warnings: [...prediction.warnings, { code: 'recipe-unknown', message }] };
}
