import { counted, grouped } from '../../messages/words.js';
import { accountOf } from '../../model/accounts.js';
import { exactAmount } from '../../model/amount.js';
import type { Token } from '../../model/snapshot.js';
import { cellText, headingText, printable, withNames } from '../cells.js';
import type { Labels } from '../labels.js';
import { NOTES_AT_A_GLANCE, notesOf } from '../notes.js';
import { isNumeric, type Cell, type ColumnKind, type Report, type Table } from '../report.js';
import type { ChartSpec } from './chart-spec.js';
import { STYLE } from './style.js';

/** More than any chain has candidates. It keeps the page small when a table has a row for each nominator. */
const MAX_ROWS = 2_500;
const MAX_CELLS = 20_000;

const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

const escape = (text: string): string =>
  printable(text).replace(/[&<>"']/g, (character) => ENTITIES[character]);

/** The caller's part, since it takes a disk and a hash. */
export interface PageAssets {
  chartLibrary: string;
  /** The compiled scripts of ./browser. */
  modules: readonly string[];
  /** In base 64. */
  sha256: (content: string) => string;
}

/** One page that needs nothing else. Its policy lets only its own scripts run, and nothing be fetched. */
export function renderHtml(
  report: Report,
  charts: readonly ChartSpec[],
  labels: Labels,
  { chartLibrary, modules, sha256 }: PageAssets,
): string {
  const { title, lead, tone, lines, provenance } = report;
  const hashOf = (content: string): string => `'sha256-${sha256(content)}'`;
  const policy = `default-src 'none'; img-src data:; style-src ${hashOf(STYLE)}; script-src ${[chartLibrary, ...modules].map(hashOf).join(' ')}`;
  const sentence = (text: string, style = ''): string =>
    `<p${style && ` class="${style}"`}>${escape(labels.within(text))}</p>`;
  const notes = notesOf(report).map((note) => sentence(note, 'warning'));
  const folded = notes.splice(NOTES_AT_A_GLANCE);
  const remarks = provenance.warnings.filter(({ level }) => level === 'remark');
  const main = report.tables.filter(({ name }) => name === report.mainTable);
  const tables = [
    ...main,
    ...report.tables.filter((table) => table.shown !== 'named' && !main.includes(table)),
  ];
  const tablesHtml = tables.map((table) => renderTable(table, provenance.token, labels)).join('\n');
  const key = labels.keyTo(labels.within([lead, ...lines].join(' ')) + tablesHtml);

  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escape(title)}</title>
<link rel="icon" href="data:,">
<style>${STYLE}</style>
</head>
<body>
<main>
<header class="${tone}">
<h1>${escape(labels.within(lead))}</h1>
${notes.join('\n')}
${folded.length > 0 ? `<details><summary>${counted(folded.length, 'more note')}</summary>${folded.join('\n')}</details>` : ''}
${lines.map((line) => (line.startsWith('- ') ? sentence(line.slice(2), 'point') : sentence(line))).join('\n')}
${[...remarks.map(({ message }) => message), ...key].map((text) => sentence(text, 'soft')).join('\n')}
${provenance.synthetic ? sentence('The stakers are synthetic: this is a sample, not a real network.', 'soft') : ''}
</header>
${charts.map(renderChart).join('\n')}
<search>
<label for="search">Search the tables by name, or by an address in any prefix or in hex</label>
<input id="search" type="search" autocomplete="off" spellcheck="false">
<p id="matches" class="soft" role="status"></p>
</search>
${tablesHtml}
<footer>Made by phragmen-companion. Point at an amount to see every digit.</footer>
</main>
<script>${chartLibrary}</script>
${modules.map((script) => `<script type="module">${script}</script>`).join('\n')}
</body>
</html>
`;
}

function renderChart(chart: ChartSpec): string {
  return `<section>
<h2>${escape(chart.title)}</h2>
<p class="soft">${escape(chart.caption)}</p>
<div class="chart ${chart.layout}"><canvas role="img" aria-label="${escape(`${chart.title}. The tables below have the figures.`)}" data-chart="${escape(JSON.stringify(chart))}"></canvas></div>
</section>`;
}

function renderTable(table: Table, token: Token | null, labels: Labels): string {
  const allRows = table.rows();
  if (allRows.length === 0) return '';
  const limit = Math.min(MAX_ROWS, Math.floor(MAX_CELLS / table.columns.length));
  const { columns, rows } = withNames(table.columns, allRows.slice(0, limit), labels);
  const headings = columns.map(
    (column) =>
      `<th scope="col"${isNumeric(column[1]) ? ' class="number"' : ''}><button>${escape(headingText(column, token))}</button></th>`,
  );
  const body = rows.map(
    (row) => `<tr>${row.map((cell, at) => renderCell(cell, columns[at][1], token)).join('')}</tr>`,
  );
  const rest =
    allRows.length > limit
      ? `<p class="soft">The first ${grouped(limit)} of ${grouped(allRows.length)} rows. --csv --table ${table.name} gives them all.</p>`
      : '';
  return `<section>
<h2 id="${table.name}">${escape(table.title)}</h2>${rest}
<div class="scroll" tabindex="0" role="region" aria-labelledby="${table.name}">
<table aria-labelledby="${table.name}"><thead><tr>${headings.join('')}</tr></thead><tbody>
${body.join('\n')}
</tbody></table>
</div>
</section>`;
}

function renderCell(cell: Cell, kind: ColumnKind, token: Token | null): string {
  const text = escape(cellText(cell, kind, token));
  if (cell === null) return '<td></td>';
  if (typeof cell === 'bigint')
    return `<td class="number" data-value="${cell}" title="${exactAmount(cell, token)}">${text}</td>`;
  if (isNumeric(kind)) return `<td class="number" data-value="${escape(`${cell}`)}">${text}</td>`;
  const account = kind === 'account' ? accountOf(`${cell}`) : null;
  return account ? `<td class="account" data-account="${account}">${text}</td>` : `<td>${text}</td>`;
}
