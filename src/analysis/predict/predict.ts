import type { Snapshot } from '../../model/snapshot.js';
import { allOddsOf, countOf } from '../odds/odds.js';
import { Trials } from '../odds/trials.js';
import { Planner } from '../plans/planner.js';
import { asksForRun, eraResultOf } from '../run/era-result.js';
import { inputOf } from '../run/prepared-election.js';
import { NOT_MINED } from '../run/provenance.js';
import { predictionOf, type Prediction, type PredictionOptions } from '../summary/prediction.js';
import { lastEraCaveat, lastEraLeadOver } from './last-era-lead.js';

export function predictFrom(snapshot: Snapshot, options: PredictionOptions = {}): Prediction {
  if (options.pjr) inputOf(snapshot);
  const era = eraResultOf(snapshot, options);
  const { basis, prepared, result, isReproduced, options: asMined } = era;
  const prediction = predictionOf(prepared, result, options, basis);
  if (basis === 'election') {
    const trials = options.trials ? Trials.of(new Planner(snapshot, era)) : null;
    // Whoever chooses a recipe or the seats asks what that run gives, and not what the chain will take.
    const lead = asksForRun(options) ? null : lastEraLeadOver(prepared, result);
    return {
      ...prediction,
      ...(lead && { lastEraAhead: lead, warnings: [lastEraCaveat(lead), ...prediction.warnings] }),
      ...(trials && { odds: allOddsOf(trials), trials: countOf(trials) }),
    };
  }
  if (isReproduced) return { ...prediction, miner: asMined.miner ?? prediction.miner };
  const what = prediction.warnings.some(({ code }) => code === NOT_MINED)
    ? 'No recipe is known for this outcome'
    : 'How the chain came by this outcome is not known';
  const message = `${what}: the recipe here only puts the winners in order. See audit.`;
  return { ...prediction, warnings: [...prediction.warnings, { code: 'recipe-unknown', message }] };
}
