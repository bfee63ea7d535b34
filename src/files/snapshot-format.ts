import { checkInput } from '../model/offline.js';
import type { AccountId, Snapshot } from '../model/snapshot.js';
import { toJson } from './json.js';
import { checkVersion, validate } from './schema.js';
import { encodeDecidedSet, encodeSigners, encodeStakers, encodeValidators } from './snapshot-parts.js';
import { accountsSchema, SNAPSHOT_FORMAT, SNAPSHOT_VERSION, snapshotSchema } from './snapshot-schema.js';
import { encodeSections } from './snapshot-sections.js';

export function decodeSnapshot(json: Record<string, unknown>): Snapshot {
  checkVersion(json.version, SNAPSHOT_VERSION, 'snapshot');
  const snapshot = validate(snapshotSchema(validate(accountsSchema, json).accounts), json);
  checkInput(snapshot);
  return snapshot;
}

/** One field a line. It holds no URL and no time of reading, so the same snapshot always gives the same bytes. */
export function encodeSnapshot(snapshot: Snapshot): string {
  const places = new Map<AccountId, number>();
  const at = (id: AccountId): number => places.get(id) ?? places.set(id, places.size).size - 1;
  const { input, staking, previous, outcome } = snapshot;

  const file = {
    format: SNAPSHOT_FORMAT,
    version: SNAPSHOT_VERSION,
    chain: snapshot.chain,
    token: snapshot.token,
    ss58Prefix: snapshot.ss58Prefix,
    era: snapshot.era,
    status: snapshot.status,
    block: snapshot.block,
    activeEra: snapshot.activeEra,
    round: snapshot.round,
    phase: snapshot.phase,
    limits: Object.fromEntries(Object.entries(snapshot.limits).sort(([a], [b]) => (a < b ? -1 : 1))),
    poolsPalletId: snapshot.poolsPalletId,
    minimumScore: snapshot.minimumScore,
    queuedScore: snapshot.queuedScore,
    notes: snapshot.notes,
    spellings: snapshot.spellings,
    input: input && {
      seats: input.seats,
      pageSizes: input.pageSizes,
      candidates: input.candidates.map(at),
      voters: input.voters.map(({ id, stake, targets }) => [at(id), stake, targets.map(at)]),
    },
    staking: staking && {
      block: staking.block,
      listSize: staking.listSize,
      bagThresholds: staking.bagThresholds,
      queue: staking.queue.map(({ id, stake, role, targets, bag }) => [
        at(id),
        stake,
        role,
        targets.map(at),
        bag,
      ]),
      unlisted: encodeStakers(staking.unlisted, at),
      controllers: encodeSigners(staking.controllers, at),
      leftOut: staking.leftOut.map(({ id, reason }) => [at(id), reason]),
    },
    validators: encodeValidators(snapshot.validators, at),
    previous: previous && encodeDecidedSet(previous, at),
    outcome: outcome && {
      origin: outcome.origin,
      queuedScore: outcome.queuedScore,
      exposures: outcome.exposures.map((exposure) => ({
        ...exposure,
        id: at(exposure.id),
        pages: exposure.pages.map(({ total, backers }) => ({
          total,
          backers: backers.map(({ id, stake }) => [at(id), stake]),
        })),
      })),
    },
    ...encodeSections(snapshot, at),
    accounts: [...places.keys()],
  };
  return `{\n${Object.entries(file)
    .map(([key, value]) => `"${key}": ${toJson(value)}`)
    .join(',\n')}\n}\n`;
}
