import type { NoticeCode } from '../../messages/catalogue.js';
import type { Notice } from '../../messages/notice.js';
import { firstFew } from '../../messages/words.js';
import type { Speller } from '../../model/accounts.js';
import type { AccountId } from '../../model/snapshot.js';

/** What a scenario can do that its author may not have meant. Each wording takes the accounts concerned. */
const WORDINGS = {
  noRole: [
    'no-effect',
    (who) => `A bond counts for nothing unless its account nominates or validates: ${who}.`,
  ],
  madeUp: [
    'new-account',
    (who) =>
      `No account has the name ${who}, so a new one was made. It has no role, and its bond counts for nothing.`,
  ],
  unchanged: [
    'no-effect',
    (who) => `The scenario asks for what is so already, and changes nothing, for ${who}.`,
  ],
  repeats: ['repeated-target', (who) => `A target that is named twice counts once, in the list of ${who}.`],
  cut: [
    'unbond-cut',
    (who) => `The chain unbonds no more than there is, so the amount was cut to the bond of ${who}.`,
  ],
  dust: [
    'unbond-rest',
    (who) => `A rest under the existential deposit is unbonded too, so nothing stays of the bond of ${who}.`,
  ],
  chillsItself: ['chilled-by-unbond', (who) => `Unbonding everything also chills ${who}.`],
  mustMaybeChill: [
    'chill-first',
    (who) =>
      `Unbonding everything was taken to include chilling, for ${who}. Chill first: this runtime may refuse it otherwise.`,
  ],
  selfStake: [
    'self-stake-set',
    (who) => `No targets were given for the validator ${who}, so the stake is its self-stake.`,
  ],
  stopsNominating: [
    'stops-nominating',
    (who) => `A validator cannot nominate, so the nominations of ${who} are dropped.`,
  ],
  joined: [
    'joined-since-freeze',
    (who) => `The frozen input lacks ${who}, which joined since and was added as it stands today.`,
  ],
  left: [
    'left-since-freeze',
    (who) =>
      `The frozen input has ${who} in a role that it has since given up, so a real change of its bond would not act as shown.`,
  ],
  unknownSelfStake: [
    'self-stake-unknown',
    (who) => `These were not chilled, since their self-stake is unknown: ${who}.`,
  ],
  notCandidates: [
    'not-a-candidate',
    (who) => `These targets are not candidates, and count for nothing: ${who}.`,
  ],
} as const satisfies Record<string, readonly [code: NoticeCode, word: (who: string) => string]>;

type Remark = keyof typeof WORDINGS;

/** Gathers them, so that a scenario of a thousand changes says each thing once. */
export class Remarks {
  private readonly accounts = new Map<Remark, Set<AccountId>>();

  add(remark: Remark, id: AccountId): void {
    this.accounts.set(remark, (this.accounts.get(remark) ?? new Set<AccountId>()).add(id));
  }

  has(remark: Remark): boolean {
    return this.accounts.has(remark);
  }

  toNotices(spell: Speller): Notice[] {
    return Array.from(this.accounts, ([remark, ids]) => {
      const [code, word] = WORDINGS[remark];
      return { code, message: word(firstFew([...ids].map(spell))) };
    });
  }
}
