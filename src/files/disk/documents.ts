// Each kind of file, by its path. What is in them is read in the folder above, which needs no disk.
import { basename } from 'node:path';
import type { Warn } from '../../messages/notice.js';
import type { AccountScope } from '../../model/accounts.js';
import type { Names } from '../../model/names.js';
import type { Scenario } from '../../model/scenario.js';
import type { AccountId, Snapshot } from '../../model/snapshot.js';
import { parseAccountList } from '../account-list.js';
import type { ListScope } from '../account-words.js';
import { FILE_LIMITS } from '../limits.js';
import { parseNames } from '../names.js';
import { parseScenario } from '../scenario-file.js';
import { encodeSnapshot } from '../snapshot-format.js';
import { parseSource } from '../source-file.js';
import { inputName, readFile } from './read.js';
import { writeAtomically } from './write.js';

export function readSourceFile(path: string): Snapshot {
  const warnings: string[] = [];
  const snapshot = readFile(path, FILE_LIMITS.bytes, (warning) => warnings.push(warning), parseSource);
  return { ...snapshot, notes: [...snapshot.notes, ...warnings] };
}

/** A scenario with no name takes the file's. */
export function readScenarioFile(path: string, scope: AccountScope, warn: Warn): Scenario {
  const scenario = readFile(path, FILE_LIMITS.tableBytes, warn, (text, warnHere) =>
    parseScenario(text, scope, warnHere),
  );
  return { name: scenario.name ?? basename(inputName(path)), changes: scenario.changes };
}

export function readAccountList(path: string, scope: ListScope, warn: Warn): AccountId[] {
  return readFile(path, FILE_LIMITS.tableBytes, warn, (text, warnHere) =>
    parseAccountList(text, scope, warnHere),
  );
}

export function readNames(path: string, warn: Warn): Names {
  return readFile(path, FILE_LIMITS.tableBytes, warn, parseNames);
}

export function writeSnapshot(path: string, snapshot: Snapshot): Promise<void> {
  return writeAtomically(path, encodeSnapshot(snapshot));
}
