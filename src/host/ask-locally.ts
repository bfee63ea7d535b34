import { dirname } from 'node:path';
import { makeFolder, writeAtomically } from '../files/disk/write.js';
import { ask, type Asked, type Asker } from '../questions/ask.js';
import type { Source } from '../questions/host.js';
import type { Options } from '../questions/options/option.js';
import type { Question } from '../questions/question.js';
import { localHost } from './source.js';

/** Answers for a user of this machine, and writes the files that the options ask for. */
export async function askLocally<Of extends Options, Result extends object>(
  question: Question<Of, Result>,
  source: Source | undefined,
  given: unknown,
  asker: Omit<Asker, 'host'>,
): Promise<Asked<Result>> {
  const answer = await ask(question, given, { ...asker, host: localHost(source) });
  for (const { path, text, makesFolder } of answer.files ?? []) {
    if (makesFolder) await makeFolder(dirname(path));
    await writeAtomically(path, text);
  }
  return answer;
}
