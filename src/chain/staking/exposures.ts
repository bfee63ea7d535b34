import { z } from 'zod';
import { sum } from '../../election/numeric/amounts.js';
import type { AccountId, DecidedSet, Exposure } from '../../model/snapshot.js';
import type { BlockState } from '../state.js';
import { account, amount, count, Eras, item } from './items.js';

const backers = z.array(
  z.object({ who: account, value: amount }).transform(({ who, value }) => ({ id: who, stake: value })),
);

const overviews = item(
  'Staking',
  'ErasStakersOverview',
  z.object({ total: amount, own: amount, nominator_count: count, page_count: count }),
);
const pages = item('Staking', 'ErasStakersPaged', z.object({ page_total: amount, others: backers }), {
  batch: 250,
});
const unpaged = item('Staking', 'ErasStakers', z.object({ total: amount, own: amount, others: backers }), {
  batch: 250,
});

export const Exposures = { overviews, pages, unpaged };

const byId = (a: { id: AccountId }, b: { id: AccountId }): number => (a.id < b.id ? -1 : 1);

export const hasExposures = (state: BlockState, era: number): Promise<boolean> =>
  state.hasAny(overviews, era);

/** Past its history depth an era is deleted, and on a hub in steps, so that it can be half there. */
export async function keepsWholeEra(state: BlockState, era: number, activeEra: number): Promise<boolean> {
  const depth = state.runtime.constant('Staking', 'HistoryDepth', count) ?? Infinity;
  return era >= activeEra - depth && (await state.value(Eras.pruningStep, era)) === null;
}

/** Empty if the block holds none for the era. */
export async function readExposures(state: BlockState, era: number): Promise<Exposure[]> {
  const [summaries, parts] = await Promise.all([state.entries(overviews, era), state.entries(pages, era)]);
  if (summaries.length === 0) return readUnpaged(state, era);

  const exposures = new Map<AccountId, Exposure>();
  for (const [[, key], { total, own, nominator_count, page_count }] of summaries) {
    const id = account.parse(key);
    exposures.set(id, { id, total, own, nominatorCount: nominator_count, pageCount: page_count, pages: [] });
  }
  const pageNumber = ([[, , page]]: (typeof parts)[number]): number => count.parse(page);
  for (const [[, key], { page_total, others }] of parts.sort((a, b) => pageNumber(a) - pageNumber(b))) {
    const id = account.parse(key);
    // A page with no overview is kept, for the audit to find.
    const exposure = exposures.get(id) ?? {
      id,
      total: 0n,
      own: 0n,
      nominatorCount: 0,
      pageCount: 0,
      pages: [],
    };
    exposure.pages.push({ total: page_total, backers: others });
    exposures.set(id, exposure);
  }
  return [...exposures.values()].sort(byId);
}

async function readUnpaged(state: BlockState, era: number): Promise<Exposure[]> {
  const exposures = (await state.entries(unpaged, era)).map(([[, key], { total, own, others }]) => ({
    id: account.parse(key),
    total,
    own,
    nominatorCount: null,
    pageCount: null,
    pages: [{ total: sum(others.map(({ stake }) => stake)), backers: others }],
  }));
  return exposures.sort(byId);
}

/** The era's winners are those with an exposure. A hub's `Session.Validators` are its collators. */
export async function readDecidedSet(state: BlockState, era: number): Promise<DecidedSet | null> {
  if (era < 0) return null;
  const summaries = await state.entries(overviews, era);
  const winners =
    summaries.length > 0
      ? summaries.map(([[, key], { total }]) => ({ id: account.parse(key), total }))
      : (await readUnpaged(state, era)).map(({ id, total }) => ({ id, total }));
  return winners.length > 0 ? { era, winners: winners.sort(byId) } : null;
}
