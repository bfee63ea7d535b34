import { InputError } from '../messages/errors.js';
import type { Snapshot } from '../model/snapshot.js';
import { looksLikeJson, parseJson } from './json.js';
import { decodeMinerSnapshot, decodeReworkSnapshot, decodeToolSnapshot } from './peer-snapshots.js';
import { decodePlainElection } from './plain-election.js';
import { isRecord } from './schema.js';
import { decodeSnapshot } from './snapshot-format.js';
import { SNAPSHOT_FORMAT } from './snapshot-schema.js';

const KINDS = 'Expected a snapshot, or an election with "seats", "candidates" and "voters".';

/** A snapshot, a plain election or another tool's snapshot, told apart by their content. */
export function parseSource(text: string): Snapshot {
  if (!looksLikeJson(text)) throw new InputError(`line 1: The file does not start as JSON does. ${KINDS}`);
  let json = parseJson(text);
  // A vector keeps its election under one key, and an HTTP reply under another.
  if (isRecord(json)) json = json.election ?? json.result ?? json;
  if (!isRecord(json)) throw new InputError(`The file holds a list or a single value. ${KINDS}`);

  if (json.format === SNAPSHOT_FORMAT) return decodeSnapshot(json);
  if ('voter_pages' in json) return decodeReworkSnapshot(json);
  if (Array.isArray(json.validators) && 'nominators' in json) {
    return isRecord(json.validators[0]) ? decodeToolSnapshot(json) : decodeMinerSnapshot(json);
  }
  if ('candidates' in json || 'voters' in json || 'seats' in json) return decodePlainElection(json);
  throw new InputError(`This is not a kind of file that holds an election. ${KINDS}`);
}
