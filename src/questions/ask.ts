import { decodeNames } from '../files/names.js';
import { InputError, within } from '../messages/errors.js';
import type { Notice, Warn } from '../messages/notice.js';
import type { Progress } from '../messages/progress.js';
import type { Names } from '../model/names.js';
import { Labels } from '../report/formats/labels.js';
import type { Disk, Host } from './host.js';
import { Naming } from './naming.js';
import type { FrontEnd, Options, Values } from './options/option.js';
import { readOptions } from './options/read.js';
import type { Answer, Question } from './question.js';

const ON_NODES = 'node';

export interface Asker {
  from: FrontEnd;
  host: Host;
  onProgress?: (progress: Progress) => void;
  /** Hears of a wait or a change of node as it happens. Otherwise each becomes a remark. */
  onNotice?: (message: string) => void;
  /** Called as a search starts that can be cut short and still answer. */
  untilInterrupted?: () => AbortSignal;
}

export interface Asked<Result> extends Answer<Result> {
  labels: Labels;
  /** On the run. They are also among the result's warnings, if it has any. */
  remarks: Notice[];
}

/** Checks the options as they came through a front end, and answers. */
export async function ask<Of extends Options, Result extends object>(
  question: Question<Of, Result>,
  given: unknown,
  { from, host, onProgress, onNotice, untilInterrupted }: Asker,
): Promise<Asked<Result>> {
  const { values, remarks } = readOptions(question.options, given, from);
  const warn: Warn = (message) => remarks.push({ code: 'source', message, level: 'remark' });
  const names = namesIn(values, host, warn);
  const remarkOnce = (message: string): void => {
    if (!remarks.some((remark) => remark.message === message))
      remarks.push({ code: ON_NODES, message, level: 'remark' });
  };
  const options: Values<Of> = { onProgress, onNotice: onNotice ?? remarkOnce, ...values };
  const naming = new Naming(host.people?.(values) ?? null);
  const answer = await question.answer(options, {
    withSource: naming.around(host.withSource),
    get disk() {
      return naming.aroundDisk(diskOf(host));
    },
    names,
    nodeUrl: host.nodeUrl,
    pageAssets: host.pageAssets,
    warn,
    toSave: naming.toSave,
    untilInterrupted,
    async optimize(prepared, settings) {
      if (!host.searcher) throw new InputError('There is no solver here, so the optimiser cannot run.');
      const { findOptimum } = await import('../analysis/solvers/optimum.js');
      const signal = settings.signal ?? untilInterrupted?.();
      return findOptimum(prepared, { ...settings, signal }, host.searcher);
    },
  });
  if (answer.withRemarks) {
    // Which nodes served a snapshot, or failed it, is no part of it.
    const result = answer.withRemarks(remarks.filter(({ code }) => code !== ON_NODES));
    return { ...answer, result, labels: new Labels(names), remarks: [...remarks, ...naming.caveats] };
  }

  const { result } = answer;
  await naming.learnOf(result);
  const labels = new Labels(names, naming.named);
  const finish = (each: object): object =>
    labels.addedTo(
      'warnings' in each && Array.isArray(each.warnings)
        ? { ...each, warnings: [...remarks, ...(each.warnings as Notice[]), ...naming.caveats] }
        : each,
    );
  const finished = Array.isArray(result) ? result.map(finish) : finish(result);
  return { ...answer, result: finished as Result, labels, remarks };
}

function diskOf({ disk }: Host): Disk {
  if (!disk) throw new InputError('No path or URL can be opened here. Give the value itself.');
  return disk;
}

export function namesIn({ names }: { names?: unknown }, host: Host, warn: Warn): Names | undefined {
  if (names === undefined) return undefined;
  return typeof names === 'string'
    ? diskOf(host).readNames(names, warn)
    : within('names', () => decodeNames(names, warn));
}
