import { loadReportRenderer, readPageAssets } from '../files/disk/page-assets.js';
import { writeAtomically } from '../files/disk/write.js';
import { askLocally } from '../host/ask-locally.js';
import { InputError } from '../messages/errors.js';
import { isCaveat, type Notice } from '../messages/notice.js';
import type { Asked } from '../questions/ask.js';
import type { Values } from '../questions/options/option.js';
import { readOptions } from '../questions/options/read.js';
import { USUAL_TRIALS } from '../questions/options/trials.js';
import type { Question, View } from '../questions/question.js';
import { renderJson } from '../report/formats/json.js';
import type { Labels } from '../report/formats/labels.js';
import { renderText, type TextOptions } from '../report/formats/text.js';
import type { Report } from '../report/report.js';
import type { Command } from './command.js';
import { EXIT } from './exit-codes.js';
import { commandWriter } from './next-command.js';
import { OUTPUT_OPTIONS } from './output-options.js';
import { pathsIn } from './overwrite.js';
import { printAll, showProgress, tell, terminalWidth, untilCutShort, wantsColour } from './terminal.js';

/** A scenario can earn a remark for each of thousands of rows. JSON has them all. */
const MAX_REMARKS = 20;

type Output = Values<typeof OUTPUT_OPTIONS>;

export const questionCommand = (question: Question): Command => ({
  definition: question,
  async run(call) {
    const { source, given } = call;
    const output = readOptions(OUTPUT_OPTIONS, given, 'cli').values;
    const [fileOnStdout] =
      pathsIn({ ...question.options, ...OUTPUT_OPTIONS }, call, 'written').find(([, path]) => path === '-') ??
      [];
    checkOneForm(output, fileOnStdout);

    const own = Object.fromEntries(Object.keys(question.options).map((name) => [name, given[name]]));
    if (output.html !== undefined && 'margins' in own) own.margins = true;
    // Where there are odds, a page shows them in place of the margins.
    if (output.html !== undefined && 'odds' in own) own.trials ??= `${USUAL_TRIALS}`;
    const answer = await askLocally(question, source, own, {
      from: 'cli',
      onProgress: showProgress,
      onNotice: tell,
      untilInterrupted: untilCutShort,
    });
    // Set first, so that it stands even if the reader of the output goes away.
    if (answer.hasFailed) process.exitCode = EXIT.failedAudit;
    const view = answer.view(answer.result);
    const { sample } = answer;
    const asked = { ...call, source: source ?? sample };
    const body = await render(answer, view, output, {
      sample,
      commandLine: commandWriter(question.options, asked),
    });
    if (output.html !== undefined)
      await writePage(output.html, view.report, answer.labels, commandWriter(question.options, asked, true));

    const {
      source: { synthetic },
      caveats: warnings,
    } = view.report;
    if (source === undefined)
      tell(`No source was given, so this is ${sample}, a bundled sample with synthetic stakers.`);
    else if (synthetic) tell('This source is a sample, with synthetic stakers.');
    if (fileOnStdout) [...body].join('').trimEnd().split('\n').forEach(tell);
    else await printAll(body);

    // JSON and CSV hold the caveats too, but go to a program, and the person who runs it should see them.
    const caveats = output.json || output.csv ? warnings.filter(isCaveat) : [];
    const remarks = new Set([...answer.remarks, ...warnings.filter(({ level }) => level === 'remark')]);
    tellAll([...remarks, ...caveats], answer.labels, output.all);
    // A command that only saves a file names it in its headline.
    const files = question.output === 'page' ? (answer.files ?? []) : [];
    for (const path of [...files.map(({ path }) => path), output.html ?? '-'])
      if (path !== '-') tell(`Wrote ${path}`);
  },
});

function checkOneForm({ json, csv, table }: Output, fileOnStdout: string | undefined): void {
  const forms = [
    ...(json ? ['--json'] : []),
    ...(csv || table !== undefined ? [csv ? '--csv' : '--table'] : []),
    ...(fileOnStdout ? [`${fileOnStdout} -`] : []),
  ];
  if (forms.length > 1) throw new InputError(`${forms[0]} cannot go with ${forms[1]}. Choose one.`);
}

async function render(
  { result, labels }: Asked<object>,
  { report, json }: View,
  { csv, table, all, details, ...output }: Output,
  more: Pick<TextOptions, 'sample' | 'commandLine'>,
): Promise<Iterable<string>> {
  if (output.json) return renderJson(json ?? result);
  if (csv) return [(await import('../report/formats/csv.js')).renderCsv(report, labels, table)];
  return [
    renderText(report, {
      labels,
      all,
      table,
      details,
      ...more,
      colour: wantsColour(),
      width: terminalWidth(),
      now: Date.now(),
    }),
  ];
}

async function writePage(
  path: string,
  report: Report,
  labels: Labels,
  commandLine: TextOptions['commandLine'],
): Promise<void> {
  const [{ reportDocument }, { viewOf }, render] = await Promise.all([
    import('../report/formats/html-document.js'),
    import('../report/formats/html-view.js'),
    loadReportRenderer(),
  ]);
  const view = viewOf(report, labels, commandLine);
  await writeAtomically(path, await reportDocument(view, render(view), readPageAssets('report')));
}

function tellAll(notices: readonly Notice[], labels: Labels, all = false): void {
  const shown = all ? notices : notices.slice(0, MAX_REMARKS);
  for (const { message } of shown) tell(`Warning: ${labels.within(message)}`);
  if (shown.length < notices.length)
    tell(`There are ${notices.length - shown.length} more warnings; --all lists them.`);
}
