import type { PaidEra } from '../../model/rewards.js';
import type { AccountId } from '../../model/snapshot.js';
import { Eras, Staking } from '../staking/items.js';
import type { BlockState } from '../state.js';
import { findInClipped, findInPages, isPagedEra } from './backing.js';
import { Incentive, RewardItems } from './items.js';

/** Reads what concerns some accounts, an era at a time. Nothing else of an era is kept. */
export class PaidEraReader {
  /** By validator, the eras that its ledger holds as claimed, or `null` if it has no ledger. */
  private readonly ledgers = new Map<AccountId, Promise<number[] | null>>();

  constructor(
    private readonly state: BlockState,
    private readonly accounts: ReadonlySet<AccountId>,
  ) {}

  async read(era: number): Promise<Pick<PaidEra, 'isPaged' | 'totalPoints' | 'validators'>> {
    const { state, accounts } = this;
    const isPaged = await isPagedEra(state, era);
    const backings = await (isPaged ? findInPages : findInClipped)(state, era, accounts);
    const keys = backings.map(({ id }) => [era, id]);
    const [points, prefs, claims, weights, ledgers] = await Promise.all([
      state.value(Eras.points, era),
      state.values(Eras.prefs, keys),
      state.values(RewardItems.claimedPages, keys),
      state.values(Incentive.weight, keys),
      Promise.all(backings.map(({ id }) => this.ledgerOf(id))),
    ]);
    const pointsById = new Map(points?.individual);
    const validators = backings.map((backing, at) => ({
      ...backing,
      points: pointsById.get(backing.id) ?? 0,
      commission: prefs[at]?.commission ?? 0,
      incentiveWeight: weights[at] ?? 0n,
      hasLedger: ledgers[at] !== null,
      pages: backing.pages.map(({ page, total, backers }) => ({
        page,
        total,
        backers,
        isClaimed: Boolean(claims[at]?.includes(page) || ledgers[at]?.includes(era)),
      })),
    }));
    return { isPaged, totalPoints: points?.total ?? 0, validators };
  }

  private ledgerOf(id: AccountId): Promise<number[] | null> {
    const { state, ledgers } = this;
    const ledger =
      ledgers.get(id) ??
      state
        .value(Staking.bonded, id)
        .then((controller) =>
          controller === null ? null : state.value(RewardItems.claimedEras, controller),
        );
    ledgers.set(id, ledger);
    return ledger;
  }
}
