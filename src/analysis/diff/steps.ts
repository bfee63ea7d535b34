// Writes each move as a scenario's change, in the plainest form that the older snapshot takes.
import type { Change } from '../../model/scenario.js';
import type { AccountId, Snapshot, Staker } from '../../model/snapshot.js';
import { isSameList } from '../../model/stakers.js';
import type { Edit, VoterEdit } from '../rerun/edit.js';
import { inputOf } from '../run/prepared-election.js';
import { applyChanges } from '../scenario/apply.js';
import { stakerToday } from '../state/today.js';
import { isSamePart, isSameVote, Parts, voteOf, type Move } from './moves.js';

/** One real change. A scenario lists any of them in the order of `place`. */
export interface Step {
  place: number;
  change: Change;
  /** `null` for the number of seats. */
  move: Move | null;
  /** The older snapshot's rules refuse it in every form. */
  isRefused: boolean;
}

export function stepsOf(older: Snapshot, newer: Snapshot, moves: readonly Move[]): Step[] {
  // Tried apart, so that no nomination leans on a new validator that a list of causes may leave out.
  const groups = [moves.filter((move) => !changesCandidacy(move)), moves.filter(changesCandidacy)];
  const taken = new Map(groups.flatMap((group) => [...formsTaken(older, group)]));
  // A validator stops last, since a nomination that names it would be refused afterwards.
  const stops = ({ before, after }: Move): number => Number(before.isCandidate && !after.isCandidate);
  const steps = moves
    .toSorted((a, b) => stops(a) - stops(b))
    .flatMap((move): Omit<Step, 'place'>[] =>
      (taken.get(move) ?? outright(move)).map((change) => ({
        change,
        move,
        isRefused: !taken.has(move) && change.kind === 'set-voter',
      })),
    );
  const { seats } = inputOf(newer);
  if (seats !== null && seats !== inputOf(older).seats) {
    const isRefused = seats > (older.rules?.maxSeats ?? Infinity);
    steps.push({ change: { kind: 'seats', seats }, move: null, isRefused });
  }
  return steps.map((step, place) => ({ ...step, place }));
}

/** What the steps come to, if the chain takes them all. */
export function editOf(steps: readonly Step[]): Edit {
  const voters = new Map<AccountId, VoterEdit>();
  const [withdrawn, joining]: AccountId[][] = [[], []];
  for (const { change, move } of steps) {
    if (!move) continue;
    const { id, before, after } = move;
    const targets =
      before.stake > 0n && isSameList(before.targets, after.targets) ? undefined : after.targets;
    if (!change.kind.endsWith('-candidate')) voters.set(id, { id, stake: after.stake, targets });
    if (changesCandidacy(move) && !change.kind.endsWith('-voter'))
      (after.isCandidate ? joining : withdrawn).push(id);
  }
  const seats = steps.map(({ change }) => change).find((change) => change.kind === 'seats')?.seats;
  return { voters: [...voters.values()], withdrawn, joining, seats };
}

export const changesCandidacy = ({ before, after }: Move): boolean =>
  before.isCandidate !== after.isCandidate;

/** Each form is tried by `applyChanges`. The rules concern one account at a time, so one pass tries a form of each. */
function formsTaken(older: Snapshot, moves: readonly Move[]): Map<Move, Change[]> {
  const taken = new Map<Move, Change[]>();
  let open = moves.map((move) => ({ move, forms: formsOf(move, older) }));
  for (let choice = 0; open.length > 0; choice++) {
    const changes = open.flatMap(({ forms }) => forms[choice]);
    const applied = applyChanges(older, changes);
    const parts = new Parts(applied.snapshot);
    const changed = new Map(applied.changed.map((staker) => [staker.id, staker]));
    for (const { move, forms } of open) if (isMade(move, parts, changed)) taken.set(move, forms[choice]);
    open = open.filter(({ move, forms }) => !taken.has(move) && choice + 1 < forms.length);
  }
  return taken;
}

/** Without a queue, the changed snapshot forgets a voter below the cut, though its change was taken. */
function isMade({ id, after }: Move, parts: Parts, changed: ReadonlyMap<AccountId, Staker>): boolean {
  const part = parts.of(id);
  const staker = changed.get(id);
  const isCut = !part.isKnown && staker !== undefined && staker.role !== 'idle';
  return isSamePart(isCut ? { ...part, ...voteOf(staker) } : part, after);
}

function formsOf(move: Move, older: Snapshot): Change[][] {
  const { id, before } = move;
  // One that had a role and no place in the list gets a place only by taking the role again.
  const relisted: Change[][] =
    before.role !== 'idle' && before.stake === 0n ? [[{ kind: 'remove-voter', id }, ...outright(move)]] : [];
  return [...callsFor(move, older).map((change) => [change]), outright(move), ...relisted];
}

/** What the account itself would have sent. */
function callsFor({ id, before, after }: Move, older: Snapshot): Change[] {
  const { role, stake, targets } = after;
  if (!after.isKnown) return [];
  if (role === 'idle') return [{ kind: 'chill', id }];
  if (stake === 0n || (!before.isKnown && before.isCandidate === after.isCandidate)) return [];
  const whole: Change =
    role === 'validator'
      ? { kind: 'validate', id, selfStake: stake }
      : { kind: 'nominate', id, stake, targets };
  if (before.role !== role || !isSameList(before.targets, targets) || stake === before.stake) return [whole];
  const restated: Change[] = [{ kind: 'nominate', id, stake }];
  if (stake > before.stake) return [{ kind: 'bond', id, amount: stake - before.stake }, ...restated];
  // A frozen era is judged by today's bond, which may have nothing left to take.
  const amount = before.stake - stake;
  return amount < (stakerToday(older, id)?.stake ?? 0n)
    ? [{ kind: 'unbond', id, amount }, ...restated]
    : restated;
}

/** The overrides, which set one list each and are held to fewer rules. */
function outright(move: Move): Change[] {
  const { id, before, after } = move;
  const { stake, targets, isCandidate } = after;
  const changes: Change[] = [];
  if (changesCandidacy(move)) changes.push({ kind: isCandidate ? 'add-candidate' : 'remove-candidate', id });
  if (!isSameVote(before, after))
    changes.push(stake === 0n ? { kind: 'remove-voter', id } : { kind: 'set-voter', id, stake, targets });
  return changes;
}
