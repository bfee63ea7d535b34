import { dirname } from 'node:path';
import { makeFolder, writeAtomically } from '../files/disk/write.js';
import { isRecord } from '../files/schema.js';
import { InputError } from '../messages/errors.js';
import type { Notice } from '../messages/notice.js';
import { ask, type Asked, type Asker } from '../questions/ask.js';
import type { Options } from '../questions/options/option.js';
import type { Question } from '../questions/question.js';
import type { Source } from '../questions/source.js';
import { isSample, pointerFrom } from './samples.js';
import { localHost } from './source.js';

/** Answers for a user of this machine, and writes the files that the options ask for. */
export async function askLocally<Of extends Options, Result extends object>(
  question: Question<Of, Result>,
  source: Source | undefined,
  given: unknown,
  asker: Omit<Asker, 'host'>,
): Promise<Asked<Result> & { sample?: string }> {
  let sample: string | undefined = isSample(source) ? source : undefined;
  const host = localHost(source, (name) => (sample ??= name));
  const pointerFor = (address: unknown): string | null =>
    sample !== undefined && typeof address === 'string' ? pointerFrom(sample, address) : null;
  const answer = await ask(question, given, { ...asker, host }).catch((error: unknown) => {
    if (!(error instanceof InputError) || !isRecord(given)) throw error;
    const pointer = pointerFor(given[question.subject?.option ?? 'account']);
    throw pointer ? new InputError(`${error.message} ${pointer}`, { cause: error }) : error;
  });
  for (const result of [answer.result].flat() as { id?: string; role?: string; warnings?: Notice[] }[]) {
    const message = result.role === 'idle' && pointerFor(result.id);
    if (message) result.warnings?.push({ code: 'other-sample', message });
  }
  for (const { path, text, makesFolder } of answer.files ?? []) {
    if (makesFolder) await makeFolder(dirname(path));
    await writeAtomically(path, text);
  }
  return { ...answer, sample };
}
