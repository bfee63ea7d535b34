import { predictFrom, type Prediction, type PredictionOptions } from '../analysis/predict.js';
import type { Source } from './options.js';
import { prepare, type CommonOptions } from './prepare.js';

export type PredictOptions = CommonOptions & PredictionOptions;

/** Who wins the next election, and with what support. */
export async function predict(source?: Source, options: PredictOptions = {}): Promise<Prediction> {
  const prepared = await prepare(source, options);
  return predictFrom(prepared.snapshot, prepared.options);
}
