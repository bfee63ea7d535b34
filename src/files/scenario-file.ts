import { z } from 'zod';
import { ELECTION_LIMITS } from '../election/limits.js';
import { InputError } from '../messages/errors.js';
import type { Warn } from '../messages/notice.js';
import { counted } from '../messages/words.js';
import { IdReader, parseAccount, type AccountScope } from '../model/accounts.js';
import { amountStyle } from '../model/amount.js';
import type { Scenario } from '../model/scenario.js';
import { looksLikeJson, parseJson, toJson } from './json.js';
import { FILE_LIMITS } from './limits.js';
import {
  decodeMinerOverrides,
  decodeToolOverrides,
  MINER_KEYS,
  TOOL_KEYS,
  type Fields,
} from './peer-overrides.js';
import { parseScenarioCsv } from './scenario-csv.js';
import { amountSchema, checkVersion, countSchema, idSchema, isRecord, listOf, validate } from './schema.js';

const SCENARIO_FORMAT = 'phragmen-scenario';
const SCENARIO_VERSION = 1;

/** Our own JSON, either peer's overrides, or a CSV. */
export function parseScenario(text: string, scope: AccountScope, warn: Warn): Scenario {
  return looksLikeJson(text)
    ? decodeScenario(parseJson(text), scope, warn)
    : { changes: parseScenarioCsv(text, scope, warn) };
}

/** Also checks a scenario that a program built, and turns its addresses and names into accounts. */
export function decodeScenario(json: unknown, scope: AccountScope, warn?: Warn): Scenario {
  const doubts = new Set<string>();
  const scenario = decodeAnyKind(json, {
    id: idSchema(new IdReader((written) => parseAccount(written, scope)).read),
    amount: amountSchema(amountStyle(scope, 'planck'), (doubt) => doubts.add(doubt)),
  });
  const [first, ...others] = doubts;
  if (first)
    warn?.(
      others.length > 0 ? `${first} The same goes for ${counted(others.length, 'other amount')}.` : first,
    );
  return scenario;
}

function decodeAnyKind(json: unknown, fields: Fields): Scenario {
  if (isRecord(json) && json.format === SCENARIO_FORMAT)
    checkVersion(json.version, SCENARIO_VERSION, 'scenario');
  if (isRecord(json) && 'changes' in json) return validate(scenarioSchema(fields), json);
  if (isRecord(json)) {
    const has = (key: string): boolean => key in json;
    if (MINER_KEYS.some(has) || Object.keys(json).length === 0)
      return { changes: decodeMinerOverrides(json, fields) };
    if (TOOL_KEYS.some(has)) return { changes: decodeToolOverrides(json, fields) };
  }
  throw new InputError(
    'This is not a scenario. Expected an object with "changes", or another tool\'s overrides.',
  );
}

function scenarioSchema({ id, amount }: Fields): z.ZodType<Scenario> {
  const targets = listOf(id, ELECTION_LIMITS.targetsPerVoter);
  const change = z.discriminatedUnion('kind', [
    z.strictObject({
      kind: z.literal('nominate'),
      id,
      stake: amount.optional(),
      targets: targets.optional(),
    }),
    z.strictObject({ kind: z.literal('set-voter'), id, stake: amount, targets }),
    z.strictObject({ kind: z.literal('validate'), id, selfStake: amount.optional() }),
    z.strictObject({ kind: z.literal(['bond', 'unbond']), id, amount }),
    z.strictObject({ kind: z.literal(['chill', 'add-candidate', 'remove-candidate', 'remove-voter']), id }),
    z.strictObject({ kind: z.literal('chill-under'), selfStake: amount }),
    z.strictObject({ kind: z.literal('seats'), seats: countSchema(ELECTION_LIMITS.seats) }),
  ]);
  return z.strictObject({
    format: z.literal(SCENARIO_FORMAT).optional(),
    version: z.literal(SCENARIO_VERSION).optional(),
    name: z.string().max(200).optional(),
    changes: listOf(change, FILE_LIMITS.rows),
  });
}

export function encodeScenario({ name, changes }: Scenario): string {
  return `${toJson({ format: SCENARIO_FORMAT, version: SCENARIO_VERSION, name, changes }, 2)}\n`;
}
