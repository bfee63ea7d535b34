import type { Snapshot } from '../../model/snapshot.js';
import { eraResultOf } from '../run/era-result.js';
import { inputOf } from '../run/prepared-election.js';
import { NOT_MINED } from '../run/provenance.js';
import { predictionOf, type Prediction, type PredictionOptions } from '../summary/prediction.js';

export function predictFrom(snapshot: Snapshot, options: PredictionOptions = {}): Prediction {
  if (options.pjr) inputOf(snapshot);
  const { basis, prepared, result, isReproduced, options: asMined } = eraResultOf(snapshot, options);
  const prediction = predictionOf(prepared, result, options, basis);
  if (basis === 'election') return prediction;
  if (isReproduced) return { ...prediction, miner: asMined.miner ?? prediction.miner };
  const what = prediction.warnings.some(({ code }) => code === NOT_MINED)
    ? 'No recipe is known for this outcome'
    : 'How the chain came by this outcome is not known';
  const message = `${what}: the recipe here only puts the winners in order. See audit.`;
  return { ...prediction, warnings: [...prediction.warnings, { code: 'recipe-unknown', message }] };
}
