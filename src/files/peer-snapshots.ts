// The snapshots of three other election tools. docs/files.md names them and shows their shapes.
import { hex } from '@scure/base';
import { z } from 'zod';
import { ELECTION_LIMITS, MAX_STAKE } from '../election/limits.js';
import { divideToNearest } from '../election/numeric/amounts.js';
import { BILLION } from '../election/rounding/shares.js';
import { InputError, quoted } from '../messages/errors.js';
import { IdReader } from '../model/accounts.js';
import { amountStyle } from '../model/amount.js';
import { NO_LIMITS, offlineSnapshot } from '../model/offline.js';
import type { Snapshot, Token } from '../model/snapshot.js';
import { decodeSs58 } from '../model/ss58.js';
import {
  amountSchema,
  countSchema,
  idSchema,
  listOf,
  parsedBy,
  targetsSchema,
  textOf,
  validate,
} from './schema.js';

const { candidates: MAX_CANDIDATES, voters: MAX_VOTERS, targetsPerVoter: MAX_TARGETS } = ELECTION_LIMITS;

const planck = amountSchema(amountStyle(null, 'planck'));
const seats = countSchema(ELECTION_LIMITS.seats);
const round = countSchema(Number.MAX_SAFE_INTEGER);

/** Accounts are shown as the file wrote them, and any that are added later in the same prefix. */
function spellingOf({ spellings }: IdReader): Pick<Snapshot, 'spellings' | 'ss58Prefix'> {
  return { spellings, ss58Prefix: decodeSs58(Object.values(spellings)[0] ?? '')?.prefix ?? null };
}

/** The reply to polkadot-staking-miner's `GET /snapshot`. It has no seat count. */
export function decodeMinerSnapshot(json: unknown): Snapshot {
  const ids = new IdReader();
  const id = idSchema(ids.read);
  const { validators, nominators, config } = validate(
    z.object({
      validators: listOf(id, MAX_CANDIDATES),
      nominators: listOf(
        z.object({ account: id, stake: planck, targets: targetsSchema(ids.read) }),
        MAX_VOTERS,
      ),
      config: z.object({ round: round.nullish() }).optional(),
    }),
    json,
  );
  const voters = nominators.map(({ account, stake, targets }) => ({ id: account, stake, targets }));
  return offlineSnapshot(
    { seats: null, candidates: validators, voters },
    { round: config?.round ?? null, ...spellingOf(ids) },
  );
}

const TOOL_UNITS = new Map<string, Token | null>([
  ['dot', { symbol: 'DOT', decimals: 10 }],
  ['ksm', { symbol: 'KSM', decimals: 12 }],
  ['planck', null],
]);

/** offline-election-tool's `snapshot.json`, whose amounts are text such as `447.23 DOT`. */
export function decodeToolSnapshot(json: unknown): Snapshot {
  let token: Token | null = null;
  const stake = parsedBy((value) => {
    const text = textOf(value, 'an amount').trim();
    const [, whole, fraction = '', word] = /^(\d{1,40})(?:\.(\d{1,40}))?\s?([a-z]+)$/i.exec(text) ?? [];
    const unit = TOOL_UNITS.get(word?.toLowerCase());
    if (unit === undefined)
      throw new InputError(`Expected an amount in DOT, KSM or Planck, not ${quoted(text)}.`);
    if (unit && token && unit !== token)
      throw new InputError(`The file mixes ${token.symbol} and ${unit.symbol}.`);
    token ??= unit;
    // A printed double can have digits below the planck.
    const amount = divideToNearest(
      BigInt(whole + fraction) * 10n ** BigInt(unit?.decimals ?? 0),
      10n ** BigInt(fraction.length),
    );
    if (amount > MAX_STAKE)
      throw new InputError(`The amount ${quoted(text)} is larger than any stake can be.`);
    return amount;
  });
  const commission = parsedBy((value) => {
    const fraction = Number(textOf(value, 'a commission'));
    if (!(fraction >= 0 && fraction <= 1)) throw new InputError('Expected a commission from 0 to 1.');
    return Math.round(fraction * BILLION);
  });
  const ids = new IdReader();
  const id = idSchema(ids.read);
  const { validators, nominators, config } = validate(
    z.object({
      validators: listOf(z.object({ stash: id, commission, blocked: z.boolean() }), MAX_CANDIDATES),
      nominators: listOf(z.object({ stash: id, stake, nominations: targetsSchema(ids.read) }), MAX_VOTERS),
      config: z.object({
        desired_validators: seats,
        max_nominations: countSchema(MAX_TARGETS).optional(),
        min_nominator_bond: planck.optional(),
        min_validator_bond: planck.optional(),
      }),
    }),
    json,
  );
  return offlineSnapshot(
    {
      seats: config.desired_validators,
      candidates: validators.map(({ stash }) => stash),
      voters: nominators.map(({ stash, stake, nominations }) => ({ id: stash, stake, targets: nominations })),
    },
    {
      token,
      validators: validators.map(({ stash, commission, blocked }) => ({ id: stash, commission, blocked })),
      limits: {
        ...NO_LIMITS,
        maxNominations: config.max_nominations ?? null,
        minNominatorBond: config.min_nominator_bond ?? null,
        minValidatorBond: config.min_validator_bond ?? null,
      },
      notes: ['The tool that wrote this file passes amounts through a double, so large ones are inexact.'],
      ...spellingOf(ids),
    },
  );
}

/** offline-election-tool-rework's snapshot, whose accounts are arrays of bytes. */
export function decodeReworkSnapshot(json: unknown): Snapshot {
  const account = parsedBy((value) => {
    const isByte = (byte: unknown): byte is number => typeof byte === 'number' && (byte & 0xff) === byte;
    if (!Array.isArray(value) || value.length !== 32 || !value.every(isByte))
      throw new InputError('Expected 32 bytes.');
    return `0x${hex.encode(Uint8Array.from(value))}`;
  });
  const voter = z.object({ who: account, weight: planck, targets: listOf(account, MAX_TARGETS) });
  const file = validate(
    z.object({
      round: round.optional(),
      desired_targets: seats,
      all_targets: listOf(account, MAX_CANDIDATES),
      voter_pages: z.array(listOf(voter, MAX_VOTERS)),
    }),
    json,
  );
  return offlineSnapshot(
    {
      seats: file.desired_targets,
      candidates: file.all_targets,
      voters: file.voter_pages
        .flat()
        .map(({ who, weight, targets }) => ({ id: who, stake: weight, targets })),
      pageSizes: file.voter_pages.map((page) => page.length),
    },
    { round: file.round ?? null },
  );
}
