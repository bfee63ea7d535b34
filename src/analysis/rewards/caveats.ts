import type { NoticeCode } from '../../messages/catalogue.js';
import type { Notice } from '../../messages/notice.js';
import { counted } from '../../messages/words.js';
import { describeRoughly } from '../../model/amount.js';
import type { Earner, RewardHistory, RewardRequest } from '../../model/rewards.js';
import { owedIn } from './era-rewards.js';
import type { ClaimStatus, EraRewards } from './types.js';

export const erasInWords = (from: number, to: number): string =>
  from === to ? `era ${from}` : `eras ${from} to ${to}`;

/** How the eras that were read differ from those that were asked for, or that could hold unclaimed pay. */
export function rangeCaveats(history: RewardHistory, asked: RewardRequest['eras']): Notice[] {
  const { eras, keptEras, currentEra, historyDepth, activeEra } = history;
  const [first, last] = [eras[0].era, eras[eras.length - 1].era];
  if ('last' in asked) {
    const unread = keptEras.filter((era) => era < first && era >= currentEra - historyDepth);
    if (unread.length === 0) return [];
    const message = `Unclaimed pay from ${erasInWords(unread[0], first - 1)} would expire first, and is not counted here. The chain keeps ${counted(keptEras.length, 'era')}.`;
    return [{ code: 'older-eras-unread', message }];
  }
  const count = asked.to - asked.from + 1;
  if (eras.length === count) return [];
  const causes = [
    ...(asked.to >= activeEra ? [`Era ${activeEra} has not ended.`] : []),
    ...(eras.length < Math.min(asked.to + 1, activeEra) - asked.from
      ? ['This block does not hold the earlier ones whole. On an archive node, --at reads an older one.']
      : []),
  ];
  const message = `Of the ${count} eras asked for, this covers ${eras.length}: ${erasInWords(first, last)}. ${causes.join(' ')}`;
  return [{ code: 'fewer-eras', message }];
}

/** Where what was earned may not be what the account gets. */
export function claimCaveats(history: RewardHistory, earner: Earner, eras: readonly EraRewards[]): Notice[] {
  const owed = (status: ClaimStatus, among = eras): bigint =>
    owedIn(
      among.flatMap(({ from }) => from),
      status,
    );
  const amount = (status: ClaimStatus): string => describeRoughly(owed(status), history.token);
  const notices: Notice[] = [];
  const add = (applies: boolean, code: NoticeCode, message: string): void => {
    if (applies) notices.push({ code, message });
  };
  add(
    owed('expired') > 0n,
    'pay-expired',
    `Of what it earned, ${amount('expired')} was not claimed in time, and is lost.`,
  );
  add(
    owed('stranded') > 0n,
    'pay-stranded',
    `Of what it earned, ${amount('stranded')} cannot be claimed, because the validator has withdrawn all its stake.`,
  );
  add(
    owed('unknown') > 0n,
    'claims-unknown',
    `The chain no longer shows whether ${amount('unknown')} was claimed, because the validator has withdrawn all its stake.`,
  );
  add(
    !earner.hasPayee && owed('claimed') + owed('unclaimed') > 0n,
    'no-payee',
    `The account ${earner.isBonded ? 'names no payee' : 'is no longer bonded'}. Whatever is claimed while that is so goes to nobody, and the chain does not show since when.`,
  );
  // An era with a pot ended under the new rounding, so it was claimed under it too.
  const minted = eras.filter((era) => !era.isFromPot && owed('claimed', [era]) > 0n);
  add(
    history.split === 'down' && minted.length > 0,
    'rounding-may-differ',
    `Amounts follow this runtime's rounding. If any of ${counted(minted.length, 'era')} was claimed under an older runtime, its last digits differed.`,
  );
  return notices;
}
