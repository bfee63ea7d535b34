import type { Notice } from '../../messages/notice.js';
import { spellerFor } from '../../model/accounts.js';
import { flattened, ROOT, type Call, type ReadCalls } from '../../model/call.js';
import type { Snapshot } from '../../model/snapshot.js';
import { inputOf } from '../run/prepared-election.js';
import type { Applied } from '../scenario/apply.js';
import { ChainModel, Transaction } from './chain-model.js';
import { Dispatcher, type CallOutcome } from './dispatcher.js';
import { callInWords } from './words.js';

/** A call, or one of those inside it. */
export interface CallStep {
  /** `1.2` is the second call inside the first. */
  place: string;
  /** As a wallet shows it: `staking.bondExtra`. */
  name: string;
  hex: string;
  hash: string;
  /** Whom it runs as: an address, or `root`. */
  origin: string;
  /** What it asks for, as the rest of a sentence that starts with the origin. */
  words: string;
  /** The validators that it nominates, or the nominators that it kicks. */
  accounts: string[];
  outcome: CallOutcome;
  /** The chain's own name for a fault of this call's own, and a sentence on it. */
  error: string | null;
  reason: string | null;
}

/** Sends each in turn, as a transaction of its own. */
export function applyCalls(base: Snapshot, { calls, state }: ReadCalls): Applied & { steps: CallStep[] } {
  const transaction = new Transaction(() => new ChainModel(base, state));
  const dispatcher = new Dispatcher(transaction);
  for (const call of calls) dispatcher.send(call);

  const spell = spellerFor(base);
  const stepsOf = (siblings: readonly Call[], within = ''): CallStep[] =>
    siblings.flatMap((call, at) => {
      const { name, hex, hash, origin, action, inner } = call;
      const { outcome = 'not-run', refusal } = dispatcher.fates.get(call) ?? {};
      const accounts = 'targets' in action ? action.targets : 'nominators' in action ? action.nominators : [];
      const step: CallStep = {
        place: `${within}${at + 1}`,
        name,
        hex,
        hash,
        origin: origin === ROOT ? ROOT : spell(origin),
        words: callInWords(call, base),
        accounts: [...new Set(accounts)].map(spell),
        outcome,
        error: refusal?.error ?? null,
        reason: refusal?.message ?? null,
      };
      return [step, ...stepsOf(inner, `${step.place}.`)];
    });
  const steps = stepsOf(calls);

  const { run, caveats } = transaction.chain;
  const snapshot = run.toSnapshot();
  const { refused } = dispatcher;
  return {
    snapshot,
    steps,
    changed: run.election.changed.map((id) => run.stakerInInput(id)),
    chilled: [],
    seats: run.wantedSeats === undefined ? undefined : (inputOf(snapshot).seats ?? undefined),
    refused,
    warnings: [
      ...refused.map(({ code, message }) => ({ code, message })),
      ...notModelled(flattened(calls).filter((call) => dispatcher.fates.get(call)?.outcome !== 'failed')),
      ...dispatcher.caveats,
      ...caveats,
      ...withoutRole(flattened(calls), transaction.chain),
      ...(state.isListLocked ? [LIST_LOCKED] : []),
    ],
  };
}

const LIST_LOCKED: Notice = {
  code: 'list-locked',
  message:
    'The chain is taking its snapshot now, so a call may come too late for this election, and moves nobody to another bag.',
};

/** A bond alone is no vote, which is easily missed. */
function withoutRole(calls: readonly Call[], { run, spell }: ChainModel): Notice[] {
  const bonders = calls.flatMap(({ action, origin }) =>
    action.kind === 'bond' || action.kind === 'bond-extra' ? origin : [],
  );
  return bonders
    .filter((id) => run.election.hasChanged(id) && run.today.stakerOf(id).role === 'idle')
    .map((id) => ({
      code: 'no-role',
      message: `${spell(id)} would neither nominate nor validate, so its bond has no vote and earns nothing.`,
    }));
}

/** Even one that was undone counts, since it might have kept the others from failing. */
function notModelled(calls: readonly Call[]): Notice[] {
  const names = calls.flatMap(({ name, action }) => (action.kind === 'not-modelled' ? name : []));
  return [...new Set(names)].map((name) => ({
    code: 'call-not-modelled',
    message: `${name} is not modelled. The result supposes that it succeeds and changes nothing.`,
  }));
}
