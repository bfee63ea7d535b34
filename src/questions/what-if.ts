// Asks a question of an election that a scenario has changed, so that questions can be chained.
import { departureCaveats, eraResultOf } from '../analysis/run/era-result.js';
import type { Provenance } from '../analysis/run/provenance.js';
import { applyChanges, changeCaveats } from '../analysis/scenario/apply.js';
import type { Refusal } from '../analysis/scenario/calls.js';
import { withSeats } from '../analysis/state/seats.js';
import { within } from '../messages/errors.js';
import { distinct, type Notice } from '../messages/notice.js';
import { firstFew } from '../messages/words.js';
import { spellerFor } from '../model/accounts.js';
import { spellChanges, type Change, type Scenario } from '../model/scenario.js';
import { changeInFull } from '../report/parts/changes.js';
import { ERA_OPTIONS, readEra, type Era } from './era.js';
import type { Needs } from './host.js';
import { CHANGE_OPTIONS, changesOf, scenarioOf } from './options/changes.js';
import type { Values } from './options/option.js';
import type { Context } from './question.js';

export const WHAT_IF_OPTIONS = { ...ERA_OPTIONS, ...CHANGE_OPTIONS };

/** Present where the question was asked of a changed election. */
export interface Supposing {
  /** As they were read. A plan's scenario starts with them. */
  changes?: Change[];
  refused?: Refusal[];
}

export interface ChangedEra<Options> extends Era<Options> {
  /** Makes a result say what it supposes. */
  supposing: <Result extends Provenance & { scenario?: Scenario }>(result: Result) => Result & Supposing;
}

export async function readChangedEra<Options extends Values<typeof WHAT_IF_OPTIONS>>(
  asked: Options,
  context: Context,
  needs: Needs = {},
): Promise<ChangedEra<Options>> {
  const era = await readEra(asked, context, needs);
  return changedEra(era, supposedIn(era, context));
}

type WhatIfEra = Era<Values<typeof WHAT_IF_OPTIONS>>;

/** The scenario's changes, and then those of the flags. */
export function supposedIn({ snapshot, options }: WhatIfEra, context: Context): Required<Scenario> {
  const scenario = options.scenario === undefined ? null : scenarioOf(options.scenario, snapshot, context);
  return {
    name: scenario?.name ?? 'The changes',
    changes: [...(scenario?.changes ?? []), ...changesOf(options, snapshot, context)],
  };
}

export function changedEra<Options extends WhatIfEra['options']>(
  { snapshot, options }: Era<Options>,
  { name, changes: all }: Required<Scenario>,
): ChangedEra<Options> {
  if (all.length === 0) return { snapshot, options, supposing: (result) => result };

  const applied = within(name, () => applyChanges(snapshot, all, options.ignoreRules));
  const decided = snapshot.outcome && eraResultOf(snapshot, options);
  const changes = spellChanges(all, spellerFor(snapshot));
  const inWords = firstFew(changes.map((change) => changeInFull(change, snapshot.token)));
  const caveats: Notice[] = [
    { code: 'supposes-changes', message: `This supposes that ${inWords}.` },
    ...changeCaveats(applied, options),
    ...(decided ? departureCaveats(snapshot, decided.ours) : []),
  ];
  // The flag outranks a scenario's seats. Otherwise a plan has no need to set them again.
  const ofScenario = all.findLast((change) => change.kind === 'seats')?.seats;
  const isNew = ({ kind }: Change): boolean =>
    kind !== 'seats' || (options.seats ?? ofScenario) !== ofScenario;
  return {
    snapshot: { ...withSeats(applied.snapshot, options.seats), names: snapshot.names },
    options: {
      ...options,
      ...decided?.options,
      areSeatsSupposed: (options.seats ?? applied.seats) !== undefined,
    },
    supposing: (result) => ({
      ...result,
      warnings: distinct([...caveats, ...result.warnings]),
      changes,
      refused: applied.refused,
      ...(result.scenario && {
        scenario: { ...result.scenario, changes: [...changes, ...result.scenario.changes.filter(isNew)] },
      }),
    }),
  };
}
