// The slashes that a block remembers. Cancelling one never clears `ValidatorSlashInEra`, so each kind of
// staking needs a second look to tell what still stands.
import { z } from 'zod';
import type { Slash } from '../../model/record.js';
import type { BlockState } from '../state.js';
import { account, amount, count, item } from './items.js';

const highest = item('Staking', 'ValidatorSlashInEra', z.tuple([count, amount]));
const offenceQueue = item('Staking', 'OffenceQueue', z.object({ slash_fraction: count }));
const cancellations = item('Staking', 'CancelledSlashes', z.array(z.tuple([account, count])));
const unappliedPages = item('Staking', 'UnappliedSlashes', z.unknown());
const unappliedLists = item('Staking', 'UnappliedSlashes', z.array(z.object({ validator: account })));

const offenceKey = z.tuple([count, account]);
const pageKey = z.tuple([count, z.tuple([account, count, count])]);

type Offence = Omit<Slash, 'isPending'>;

const nameOf = ({ era, id }: Pick<Slash, 'era' | 'id'>): string => `${era} ${id}`;

/** By era, then id. One that was cancelled and has since fallen due cannot be told from one that was applied. */
export async function readSlashes(state: BlockState, activeEra: number): Promise<Slash[]> {
  const delay = state.runtime.constant('Staking', 'SlashDeferDuration', count) ?? 0;
  const offences = (await state.entries(highest)).map(([key, [fraction]]) => offenceAt(key, fraction));
  const standing = state.has(offenceQueue) ? standingOnHub : standingOnClassic;
  return (await standing(state, offences, activeEra, delay))
    .filter(({ fraction }) => fraction > 0)
    .sort((a, b) => a.era - b.era || (a.id < b.id ? -1 : 1));
}

function offenceAt(key: unknown[], fraction: number): Offence {
  const [era, id] = offenceKey.parse(key);
  return { id, era, fraction };
}

/** A slash falls due `delay` eras on, a page a block. A cancelled one stays in the queue until then. */
async function standingOnHub(
  state: BlockState,
  offences: Offence[],
  activeEra: number,
  delay: number,
): Promise<Slash[]> {
  const [queued, pages, cancelled] = await Promise.all([
    state.entries(offenceQueue),
    state.keysOf(unappliedPages),
    state.entries(cancellations),
  ]);
  const waiting = [
    ...queued.map(([key, offence]) => offenceAt(key, offence.slash_fraction)),
    ...pages.map((key) => {
      const [due, [id, fraction]] = pageKey.parse(key);
      return { id, era: Math.max(0, due - delay), fraction };
    }),
  ];
  const voidedUpTo = new Map(
    cancelled.flatMap(([[due], list]) =>
      list.map(([id, fraction]) => [nameOf({ era: count.parse(due) - delay, id }), fraction] as const),
    ),
  );
  const isWaiting = new Set(waiting.map(nameOf));
  // Of an era's offences only the worst counts, and it comes last here.
  const worst = new Map(
    [...offences, ...waiting].sort((a, b) => a.fraction - b.fraction).map((each) => [nameOf(each), each]),
  );
  return [...worst]
    .filter(([name, { fraction }]) => fraction > (voidedUpTo.get(name) ?? 0))
    .map(([name, each]) => ({ ...each, isPending: isWaiting.has(name) || each.era + delay > activeEra }));
}

/** A slash is applied as the era after the delay starts. Cancelling takes it off that era's list. */
async function standingOnClassic(
  state: BlockState,
  offences: Offence[],
  activeEra: number,
  delay: number,
): Promise<Slash[]> {
  const dueOf = ({ era }: Offence): number => era + delay + 1;
  const isPending = (offence: Offence): boolean => delay > 0 && dueOf(offence) > activeEra;
  const dues = [...new Set(offences.filter(isPending).map(dueOf))];
  const lists = await state.values(
    unappliedLists,
    dues.map((due) => [due]),
  );
  const isListed = (offence: Offence): boolean =>
    lists[dues.indexOf(dueOf(offence))]?.some(({ validator }) => validator === offence.id) ?? false;
  return offences
    .filter((offence) => !isPending(offence) || isListed(offence))
    .map((offence) => ({ ...offence, isPending: isPending(offence) }));
}
