import { existsSync } from 'node:fs';
import type { z } from 'zod';
import { readFile } from '../files/disk/read.js';
import { writeAtomically } from '../files/disk/write.js';
import { parseJson, toJson } from '../files/json.js';
import { FILE_LIMITS } from '../files/limits.js';
import { checkVersion, isRecord, validate } from '../files/schema.js';

/** State that survives a restart, as a JSON file. It changes in memory only once the file has. */
export class StateFile<State extends { version: number }> {
  state: State;
  private writing: Promise<unknown> = Promise.resolve();

  constructor(
    protected readonly path: string,
    schema: z.ZodType<State>,
    initial: State,
  ) {
    const parse = (text: string): State => {
      const json = parseJson(text);
      if (isRecord(json)) checkVersion(json.version, initial.version, 'journal');
      return validate(schema, json);
    };
    this.state = existsSync(path) ? readFile(path, FILE_LIMITS.tableBytes, () => undefined, parse) : initial;
  }

  /** Updates run one at a time, each on the state that the last one left. */
  protected update(changeOf: (state: State) => Partial<State>): Promise<void> {
    const written = this.writing.then(async () => {
      const state = { ...this.state, ...changeOf(this.state) };
      await writeAtomically(this.path, `${toJson(state, 2)}\n`);
      this.state = state;
    });
    this.writing = written.catch(() => undefined);
    return written;
  }
}
