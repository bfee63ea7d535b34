import { counted } from '../../messages/words.js';
import { unitOf } from '../../model/amount.js';
import { sourceInWords } from '../parts/source.js';
import {
  WARNINGS_AT_A_GLANCE,
  type CallToSign,
  type Command,
  type Fact,
  type NextStep,
  type Report,
  type Tone,
  type Warning,
} from '../report.js';
import { printable, tableNamed } from './cells.js';
import type { Labels } from './labels.js';
import { SHORTEST_ADDRESS } from './text-layout.js';
import { BOLD, DIM, INDENT, renderTable, type Screen } from './text-tables.js';
import { shortened, widest, widthOf, wrappedSentence } from './text-wrap.js';

export interface TextOptions {
  labels: Labels;
  /** Every row of every table, or of just the one named. */
  all?: boolean;
  table?: string;
  details?: boolean;
  colour?: boolean;
  /** The terminal's. Without it nothing is wrapped, shortened or left out. */
  width?: number;
  /** The reader's clock, in milliseconds. */
  now?: number;
  /** The bundled sample that the answer is of. */
  sample?: string;
  /** Writes a next step so that it can be pasted. Without it, steps with a command are left out. */
  commandLine?: (command: Command) => string;
}

const CALLS_AT_A_GLANCE = 4;

/** With less room than this beside its label, a value goes beneath it. */
const NARROWEST_VALUE = 24;

const COLOURS: Partial<Record<Tone, string>> = { good: '32', bad: '31', doubt: '33' };

export function renderText(report: Report, options: TextOptions): string {
  const { labels, colour, width = Infinity, all, table } = options;
  const paint: Screen['paint'] = (style, text) => (colour && style ? `\x1b[${style}m${text}\x1b[0m` : text);
  const screen = { token: report.token, labels, width, paint };
  const isWhole = table === undefined;

  const tables = (isWhole ? report.tables : [tableNamed(report, table)]).map((each) => {
    const { shown } = each;
    const limit = !isWhole || (all && shown !== 'named') ? Infinity : typeof shown === 'number' ? shown : 0;
    return limit > 0 ? renderTable(each, limit, screen) : [];
  });
  const blocks = [
    headLines(report, screen, all || options.details),
    ...(isWhole ? [report.eras, report.facts] : []).map((facts) => factLines(facts, report, screen)),
    ...tables,
    ...(isWhole ? [...signingBlocks(report.toSign, screen, options)] : []),
    isWhole ? report.nextSteps.flatMap((step) => stepLines(step, screen, options)) : [],
  ];
  const hasMore = !options.details && report.details.length + report.toSign.length > 0;
  const footer = [
    sourceInWords(report.source, options.now, options.sample),
    [...labels.keyTo(blocks.flat().join('\n')), ...(hasMore ? ['More: --details'] : [])].join(' '),
  ];
  blocks.push(footer.flatMap((line) => (line ? paint(DIM, sentence(line, screen)) : [])));
  if (options.details && report.details.length > 0)
    blocks.push([paint(BOLD, 'Details'), ...report.details.map((each) => point('- ', each, screen))]);
  return `${blocks.flatMap((lines) => (lines.length > 0 ? lines.join('\n') : [])).join('\n\n')}\n`;
}

/** On a terminal an address is shortened, so that the words around it can be read. */
function sentence(text: string, { labels, width, token }: Screen, marker?: string): string {
  const named = labels.within(text, width === Infinity ? undefined : (id) => shortened(id, SHORTEST_ADDRESS));
  return wrappedSentence(printable(named), width, unitOf(token), marker);
}

const point = (marker: string, { text, hint }: Warning, screen: Screen): string =>
  sentence(hint ? `${text} ${hint}` : text, screen, marker);

function headLines({ headline, tone, subhead, warnings }: Report, screen: Screen, all = false): string[] {
  const shown = all ? warnings : warnings.slice(0, WARNINGS_AT_A_GLANCE);
  const hidden = warnings.length - shown.length;
  return [
    screen.paint([BOLD, ...(COLOURS[tone] ? [COLOURS[tone]] : [])].join(';'), sentence(headline, screen)),
    ...(subhead ? [sentence(subhead, screen)] : []),
    ...shown.map((warning) => point('! ', warning, screen)),
    ...(hidden > 0
      ? [sentence(`And ${counted(hidden, 'more warning')}; --all lists every one.`, screen)]
      : []),
  ];
}

function factLines(some: readonly Fact[], { eras, facts }: Report, screen: Screen): string[] {
  const labelWidth = widest([...eras, ...facts].map(({ label }) => label));
  return some.flatMap(({ label, value, note, tone = 'plain' }) => {
    const marker = INDENT + label.padEnd(labelWidth) + INDENT;
    const text = note ? `${value}, ${note}` : value;
    const beside = screen.width - marker.length >= NARROWEST_VALUE && sentence(text, screen, marker);
    const lines =
      beside && widest(beside.split('\n')) <= screen.width
        ? [beside]
        : [sentence(label, screen, INDENT), sentence(text, screen, INDENT + INDENT)];
    return lines.map((line) => screen.paint(COLOURS[tone], line));
  });
}

/** What is to be copied is never wrapped, shortened or labelled. */
function signingBlocks(
  calls: readonly CallToSign[],
  screen: Screen,
  { all, details }: TextOptions,
): string[][] {
  const shown = all ? calls : calls.slice(0, CALLS_AT_A_GLANCE);
  const excerpt = (caption: string, lines: string[]): string[] => [
    screen.paint(BOLD, sentence(caption, screen)),
    ...lines.map(printable),
  ];
  const rest = `The plan needs ${counted(calls.length - shown.length, 'more call')}; --all lists every one.`;
  return [
    ...shown.map(({ caption, link, hex, targets }) => [
      ...excerpt(`${caption}:`, [link]),
      ...(details ? [...excerpt('Call data:', [hex]), ...excerpt('Validators, for a wallet:', targets)] : []),
    ]),
    shown.length < calls.length ? [sentence(rest, screen)] : [],
  ];
}

function stepLines({ text, command }: NextStep, screen: Screen, { commandLine }: TextOptions): string[] {
  if (!command) return [sentence(text, screen)];
  if (!commandLine) return [];
  const [label, line] = [sentence(`${text}:`, screen), printable(commandLine(command))];
  return widthOf(`${label} ${line}`) <= screen.width ? [`${label} ${line}`] : [label, line];
}
