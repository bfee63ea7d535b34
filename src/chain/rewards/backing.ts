// Finds accounts in one era's exposures. Past nominations are not stored, so every page is searched.
import { z } from 'zod';
import type { PaidValidator, PayPage } from '../../model/rewards.js';
import type { AccountId } from '../../model/snapshot.js';
import { Exposures, hasExposures } from '../staking/exposures.js';
import { account, count } from '../staking/items.js';
import type { BlockState, Item } from '../state.js';

type Backing = Pick<PaidValidator, 'id' | 'total' | 'own' | 'clipped'> & {
  pages: Omit<PayPage, 'isClaimed'>[];
};

const clippedExposures = { ...Exposures.unpaged, name: 'ErasStakersClipped' };

const pageKey = z.tuple([count, account, count]);

export const isPagedEra = async (state: BlockState, era: number): Promise<boolean> =>
  !state.has(clippedExposures) || hasExposures(state, era);

export async function findInPages(
  state: BlockState,
  era: number,
  accounts: ReadonlySet<AccountId>,
): Promise<Backing[]> {
  const found = (await state.entriesNaming(accounts, Exposures.pages, era)).map(([key, value]) => {
    const [, validator, page] = pageKey.parse(key);
    const backers = value.others.filter(({ id }) => accounts.has(id));
    return { validator, page, total: value.page_total, backers };
  });
  const ids = [...new Set([...accounts, ...found.map(({ validator }) => validator)])].sort();
  const overviews = await state.values(
    Exposures.overviews,
    ids.map((id) => [era, id]),
  );
  return overviews.flatMap((overview, at) => {
    if (!overview) return [];
    const { total, own, page_count } = overview;
    const pages = found.filter(({ validator }) => validator === ids[at]).sort((a, b) => a.page - b.page);
    // A validator with only its own stake has no page stored, and yet one to claim.
    const lone = page_count === 0 && own > 0n ? [{ page: 0, total: 0n, backers: [] }] : null;
    return { id: ids[at], total, own, pages: lone ?? pages, clipped: [] };
  });
}

/** Before paging, only the largest backers were paid, all at once. */
export async function findInClipped(
  state: BlockState,
  era: number,
  accounts: ReadonlySet<AccountId>,
): Promise<Backing[]> {
  const search = async <T>(exposures: Item<T>): Promise<Map<AccountId, T>> =>
    new Map(
      (await state.entriesNaming(accounts, exposures, era)).map(([[, id], value]) => [
        account.parse(id),
        value,
      ]),
    );
  const [paid, whole] = await Promise.all([search(clippedExposures), search(Exposures.unpaged)]);
  return [...new Map([...paid, ...whole])].map(([id, { total, own, others }]) => {
    const backers = paid.get(id)?.others.filter((backer) => accounts.has(backer.id)) ?? [];
    const isPaid = (other: AccountId): boolean => backers.some((backer) => backer.id === other);
    return {
      id,
      total,
      own,
      pages: [{ page: 0, total: total - own, backers }],
      clipped: others.filter((backer) => accounts.has(backer.id) && !isPaid(backer.id)),
    };
  });
}
