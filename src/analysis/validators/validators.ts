// Every candidate of an era, with its record and what a small stake on it can expect.
import type { Notice } from '../../messages/notice.js';
import { spellerFor } from '../../model/accounts.js';
import type { AccountId, Snapshot } from '../../model/snapshot.js';
import { inPercent } from '../backing/backing.js';
import { countOf, oddsOf, type Odds } from '../odds/odds.js';
import { Trials } from '../odds/trials.js';
import { Planner } from '../plans/planner.js';
import { recordCaveats } from '../record/caveats.js';
import { isFailing, isOffline, returnModelOf } from '../record/return-model.js';
import { trackRecordsOf, type TrackRecord } from '../record/track-record.js';
import { departureCaveats, eraResultOf, type Basis } from '../run/era-result.js';
import type { RunOptions } from '../run/prepared-election.js';
import { provenanceOf, type Provenance } from '../run/provenance.js';
import { rejectionOf } from '../run/rejection.js';
import { prefsToday } from '../state/today.js';

/** Commissions, rates and slashes are in percent. What rests on the record is `null` where there is none. */
export interface ValidatorRow {
  id: string;
  wins: boolean;
  /** In planck. `null` for one that waits. */
  support: bigint | null;
  /** `null` where the source does not say, or it no longer stands. */
  commission: number | null;
  /** Of today and of each recorded era in which it was elected. */
  highestCommission: number | null;
  erasElected: number | null;
  /** 1 is the average of the same eras. `null` too if it was elected in none. */
  points: number | null;
  /** `offline`: it earned next to nothing when last elected. `failing`: its last eras are worse than luck. */
  trouble: 'offline' | 'failing' | null;
  slashes: { era: number; fraction: number; isPending: boolean }[] | null;
  /** It takes no new nominations. */
  blocked: boolean;
  /** It has stopped validating since this era's input was frozen. */
  hasLeft: boolean;
  /** A year, net of commission. `null` too for one that waits, since it pays nothing and has no support to go by. */
  expectedReturn: number | null;
  /** `null` on a decided era, or where no trials were asked for. */
  odds: Odds | null;
}

export interface ValidatorList extends Provenance {
  basis: Basis;
  /** The eras of the record, or `null` with none. */
  history: { from: number; to: number; eras: number } | null;
  /** Before commission, in percent a year. */
  networkRate: number | null;
  sort: ValidatorOrder;
  /** How many trials the odds rest on. */
  trials: number;
  validators: ValidatorRow[];
}

/** What each order goes by, the least first. One with no figure comes last. */
const SORT_KEYS = {
  return: ({ expectedReturn }) => greatestFirst(expectedReturn),
  points: ({ points }) => greatestFirst(points),
  commission: ({ commission }) => commission,
  eras: ({ erasElected }) => greatestFirst(erasElected),
  slashes: ({ slashes }) => greatestFirst(slashes?.reduce((sum, { fraction }) => sum + fraction, 0) ?? null),
  support: ({ support }) => support,
} satisfies Record<string, (row: ValidatorRow) => number | bigint | null>;

export type ValidatorOrder = keyof typeof SORT_KEYS;
export const VALIDATOR_ORDERS = Object.keys(SORT_KEYS) as ValidatorOrder[];

const greatestFirst = (figure: number | null): number | null => (figure === null ? null : -figure);

const ESTIMATE: Notice = {
  code: 'return-estimated',
  message:
    "A return is an estimate for a small stake that the election puts on that validator. It assumes this era's support for a whole year, and the highest commission that it charged and still may. Slashes are not priced in, and the chain forgets old ones.",
};

export function validatorsOf(
  snapshot: Snapshot,
  options: RunOptions & { sort?: ValidatorOrder },
): ValidatorList {
  const era = eraResultOf(snapshot, options);
  const { basis, prepared, result } = era;
  const trials = basis === 'election' && options.trials ? Trials.of(new Planner(snapshot, era)) : null;
  const odds = trials && oddsOf(trials, prepared.election.candidateIds);
  const supports = new Map(result.winners.map(({ id, total }) => [id, total * snapshot.limits.voteFactor]));
  const prefs = prefsToday(snapshot);
  const tracks = trackRecordsOf(snapshot);
  // The era's pay is shared among those who win, however many seats were asked for.
  const input = snapshot.input && { ...snapshot.input, seats: supports.size };
  const model = returnModelOf({ ...snapshot, input });
  const spell = spellerFor(snapshot);

  const rowOf = (id: AccountId): ValidatorRow => {
    const [support, today, track] = [supports.get(id) ?? null, prefs.get(id), tracks?.get(id)];
    const hasLeft = !today && snapshot.sinceFreeze !== undefined;
    const isCommissionKnown = today !== undefined || Boolean(track?.erasElected);
    return {
      id: spell(id),
      wins: support !== null,
      support,
      commission: today ? inPercent(today.commission) : null,
      highestCommission: track && isCommissionKnown ? inPercent(track.highestCommission) : null,
      erasElected: tracks && (track?.erasElected ?? 0),
      points: track?.points ?? null,
      trouble: track ? troubleOf(track) : null,
      slashes:
        tracks &&
        (track?.slashes ?? []).map(({ era, fraction, isPending }) => ({
          era,
          fraction: inPercent(fraction),
          isPending,
        })),
      blocked: today?.blocked ?? false,
      hasLeft,
      expectedReturn:
        model && support && isCommissionKnown && !hasLeft ? model.expectedReturn(id, support) : null,
      odds: odds?.get(id) ?? null,
    };
  };
  const sort = options.sort ?? 'return';
  const rows = [...new Set([...supports.keys(), ...(snapshot.input?.candidates ?? [])])].map(rowOf);
  const rejection = basis === 'election' && rejectionOf(prepared, result);
  const eras = snapshot.record?.eras ?? [];
  return {
    ...provenanceOf(snapshot, [
      ...(rejection ? [rejection] : []),
      ...(basis === 'election' ? departureCaveats(snapshot, result) : []),
      ...(rows.some(({ expectedReturn }) => expectedReturn !== null) ? [ESTIMATE] : []),
      ...recordCaveats(snapshot),
    ]),
    basis,
    history: eras.length > 0 ? { from: eras[0].era, to: eras[eras.length - 1].era, eras: eras.length } : null,
    networkRate: model?.networkRate ?? null,
    sort,
    trials: countOf(trials),
    validators: rows.sort(
      (a, b) => compareBy(sort, a, b) || compareBy('return', a, b) || compareBy('support', a, b),
    ),
  };
}

/** The median, in percent a year. Validators that keep all the reward are left out, since nobody would choose them. */
export function goingReturnOf({ validators }: ValidatorList): number | null {
  const rates = validators.flatMap(({ expectedReturn }) => expectedReturn || []).sort((a, b) => a - b);
  return rates.length === 0 ? null : (rates[(rates.length - 1) >> 1] + rates[rates.length >> 1]) / 2;
}

const troubleOf = (track: TrackRecord): ValidatorRow['trouble'] =>
  isOffline(track) ? 'offline' : isFailing(track) ? 'failing' : null;

function compareBy(order: ValidatorOrder, a: ValidatorRow, b: ValidatorRow): number {
  const [first, second] = [a, b].map((row) => SORT_KEYS[order](row) ?? Infinity);
  return first < second ? -1 : Number(first > second);
}
