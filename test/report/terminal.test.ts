import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import stringWidth from 'string-width';
import { describe, expect, test } from 'vitest';
import { loadReportRenderer } from '../../src/files/disk/page-assets.js';
import { describeRoughly } from '../../src/model/amount.js';
import { encodeSs58 } from '../../src/model/ss58.js';
import { cellText } from '../../src/report/formats/cells.js';
import { renderCsv } from '../../src/report/formats/csv.js';
import { viewOf } from '../../src/report/formats/html-view.js';
import { Labels } from '../../src/report/formats/labels.js';
import { renderText } from '../../src/report/formats/text.js';
import { reportOn } from '../../src/report/parts/compose.js';

const DOT = { symbol: 'DOT', decimals: 10 };
const labels = new Labels();
const ADDRESS = encodeSs58(`0x${'d4'.repeat(32)}`, 0);

const reportOf = ({ columns = [['n', 'count']], rows = [], caveats = [], ...parts }) =>
  reportOn(
    { chain: null, era: null, token: DOT, warnings: caveats, synthetic: false },
    {
      title: 'Title',
      headline: 'The answer.',
      tables: [{ name: 'main', title: 'Table', columns, rows: () => rows, shown: 9 }],
      mainTable: 'main',
      ...parts,
    },
  );
const textOf = (parts, options) => renderText(reportOf(parts), { labels, ...options });

/** Those above the source line. */
const linesOf = (parts, options) => textOf(parts, options).split('\n\nOffline election.')[0].split('\n');

describe('at any width', () => {
  const accounts = fc
    .uint8Array({ minLength: 32, maxLength: 32 })
    .map((bytes) => `0x${Buffer.from(bytes).toString('hex')}`);
  const addresses = accounts.map((account) => encodeSs58(account, 2));
  const amounts = fc.bigInt(0n, 2n ** 64n);
  const words = fc.constantFrom(
    'a',
    'leaves',
    'commission',
    '検証者',
    '👩‍🚀🚀',
    'e\u0301',
    'バリデータ'.repeat(3),
  );
  const prose = fc
    .array(
      fc.oneof(
        words,
        addresses,
        amounts.map((planck) => describeRoughly(planck, DOT)),
      ),
      { maxLength: 9 },
    )
    .map((parts) => parts.join(' '));
  const CELLS = {
    account: addresses,
    amount: amounts,
    change: amounts.map((planck) => planck - 2n ** 63n),
    exact: amounts,
    count: fc.nat(),
    text: prose,
  };
  const tables = fc
    .array(fc.tuple(fc.constantFrom(...Object.keys(CELLS)), fc.constantFrom('minor', undefined)), {
      minLength: 1,
      maxLength: 8,
    })
    .chain((kinds) =>
      fc.record({
        columns: fc.constant(kinds.map((kind, at) => [`column_${'abcdefgh'[at]}`, ...kind])),
        rows: fc.array(fc.tuple(...kinds.map(([kind]) => CELLS[kind])), { minLength: 1, maxLength: 3 }),
      }),
    );
  const widths = fc.integer({ min: 40, max: 160 });
  const amountsIn = (text) => text.match(/[\d,]+\.\d+ DOT/g) ?? [];
  const SEEDED = { seed: 10, numRuns: 200 };

  test('a table fits, and each column has its numbers whole and its addresses by both ends, or is named as left out', () => {
    fc.assert(
      fc.property(tables, widths, ({ columns, rows }, width) => {
        const lines = linesOf({ columns, rows }, { width });
        expect(lines.filter((line) => stringWidth(line) > width)).toEqual([]);
        const [shown, leftOut = ''] = lines.join('\n').split('No room for:');
        columns.forEach(([heading, kind], at) => {
          expect(shown.includes(heading)).toBe(!leftOut.includes(heading));
          for (const { [at]: cell } of shown.includes(heading) ? rows : []) {
            if (kind === 'account')
              expect(shown).toMatch(new RegExp(`${cell.slice(0, 6)}\\S+${cell.slice(-6)}`));
            else if (kind === 'text')
              expect(amountsIn(shown)).toEqual(expect.arrayContaining(amountsIn(cell)));
            else expect(shown.split(/\s+/)).toContain(cellText(cell, kind, DOT));
          }
        });
      }),
      SEEDED,
    );
  });

  test('long names fit too', () => {
    fc.assert(
      fc.property(accounts, prose, widths, (account, name, width) => {
        const table = {
          columns: [
            ['validator', 'account'],
            ['support', 'amount'],
          ],
          rows: [[account, 10n ** 16n]],
        };
        const lines = linesOf(table, { width, labels: new Labels(new Map([[account, name]])) });
        expect(lines.filter((line) => stringWidth(line) > width)).toEqual([]);
        expect(lines.join()).toContain('1,000,000.00');
      }),
      SEEDED,
    );
  });

  test('a warning fits, hangs, and keeps each amount with its unit', () => {
    fc.assert(
      fc.property(prose, widths, (text, width) => {
        const lines = linesOf({ warnings: [`So ${text}.`] }, { width }).slice(1);
        expect(lines.filter((line) => stringWidth(line) > width)).toEqual([]);
        expect(lines.slice(1).filter((line) => !/^ {2}\S/.test(line))).toEqual([]);
        expect(amountsIn(lines.join('\n'))).toEqual(amountsIn(text));
      }),
      SEEDED,
    );
  });

  test('a fact fits, and keeps each amount with its unit', () => {
    fc.assert(
      fc.property(prose, widths, (value, width) => {
        const lines = linesOf({ facts: [{ label: 'Expected return', value }] }, { width });
        expect(lines.filter((line) => stringWidth(line) > width)).toEqual([]);
        expect(amountsIn(lines.join('\n'))).toEqual(amountsIn(value));
      }),
      SEEDED,
    );
  });

  test('a pipe gets every cell whole, a row to a line', () => {
    fc.assert(
      fc.property(tables, ({ columns, rows }) => {
        const body = linesOf({ columns, rows }).slice(4);
        rows.forEach((row, line) =>
          row.forEach((cell, at) => expect(body[line] ?? '').toContain(cellText(cell, columns[at][1], DOT))),
        );
      }),
      SEEDED,
    );
  });
});

test('addresses are shortened before a column goes, and a minor column goes before the rightmost', () => {
  const table = {
    columns: [
      ['validator', 'account'],
      ['before', 'amount', 'minor'],
      ['after', 'amount'],
    ],
    rows: [[ADDRESS, 10n ** 16n, 2n * 10n ** 16n]],
  };
  expect(linesOf(table, { width: 80 }).at(-1)).toBe(`  ${ADDRESS}  1,000,000.00  2,000,000.00`);
  expect(linesOf(table, { width: 43 }).at(-1)).toBe(
    `  ${ADDRESS.slice(0, 6)}…${ADDRESS.slice(-6)}  1,000,000.00  2,000,000.00`,
  );
  expect(linesOf(table, { width: 42 }).join('\n')).toMatch(/…\w+ {2}2,000,000.00\n {2}No room for: before\./);
});

test('an empty column that has no room is not said to be hidden', () => {
  const columns = [
    ['validator', 'account'],
    ['notes', 'text'],
  ];
  const textWith = (note) => linesOf({ columns, rows: [[ADDRESS, note]] }, { width: 20 }).join(' ');
  expect(textWith('slashed')).toContain('No room');
  expect(textWith(null)).not.toContain('No room');
});

test('a link too long for the line stays whole, to be copied', () => {
  const link = `https://example.org/#/decode/0x${'ab'.repeat(40)}`;
  expect(linesOf({ subhead: `Sign it at ${link}` }, { width: 40 }).slice(1)).toEqual(['Sign it at', link]);
  const toSign = [{ caption: 'To sign', link, hex: '0xab', targets: [] }];
  expect(linesOf({ toSign }, { width: 40 }).slice(2)).toEqual(['To sign:', link]);
});

test('an address in a sentence is shortened on a terminal, but not in a pipe or a command', () => {
  const parts = {
    subhead: `${ADDRESS} wins.`,
    nextSteps: [{ text: 'More', command: { name: 'explain', subject: ADDRESS } }],
  };
  const commandLine = ({ name, subject }) => `${name} ${subject}`;
  expect(linesOf(parts, { width: 80, commandLine }).slice(1)).toEqual([
    `${ADDRESS.slice(0, 6)}…${ADDRESS.slice(-6)} wins.`,
    '',
    `More: explain ${ADDRESS}`,
  ]);
  expect(linesOf(parts)[1]).toBe(`${ADDRESS} wins.`);
});

describe('caveats', () => {
  const caveats = [
    { code: 'a', message: 'A caveat.' },
    { code: 'b', message: 'Said already.' },
    { code: 'c', message: 'A remark.', level: 'remark' },
    { code: 'd', message: 'A detail.', level: 'detail' },
  ];
  const said = { caveats, warnings: ['Said already.'] };

  test('follow the headline, once each, and details wait to be asked for', () => {
    expect(linesOf(said)).toEqual(['The answer.', '! Said already.', '! A caveat.']);
    expect(textOf(said)).toMatch(/\nMore: --details\n$/);
    expect(textOf(said, { details: true })).toMatch(/\nDetails\n- A detail\.\n$/);
  });

  test('go under details where the answer states them in its own way', () => {
    const covered = { caveats, covers: ['b'] };
    expect(linesOf(covered)).toEqual(['The answer.', '! A caveat.']);
    expect(textOf(covered, { details: true })).toContain('\n- Said already.\n');
  });

  test('are counted past the eighth, unless all are asked for', () => {
    const many = Array.from({ length: 11 }, (_, at) => ({ code: 'a', message: `Row ${at}.` }));
    expect(linesOf({ caveats: many }).slice(8)).toEqual([
      '! Row 7.',
      'And 3 more warnings; --all lists every one.',
    ]);
    expect(linesOf({ caveats: many }, { all: true }).at(-1)).toBe('! Row 10.');
  });

  test('are in the page, as remarks are', async () => {
    const page = (await loadReportRenderer())(viewOf(reportOf(said), labels));
    const [open, folded] = page.split('<details');
    const foundIn = (html) => html.match(/A caveat|Said already|A remark|A detail/g);
    expect(foundIn(open)).toEqual(['Said already', 'A caveat']);
    expect(foundIn(folded)).toEqual(['A detail', 'A remark']);
  });

  test('are a last column of CSV, even of an empty table, and only if there are any', () => {
    const csvOf = (parts) => parse(renderCsv(reportOf(parts), labels));
    const both = 'A caveat. Said already.';
    expect(csvOf({ caveats, rows: [[1], [2]] })).toEqual([
      ['n', 'caveats'],
      ['1', both],
      ['2', ''],
    ]);
    expect(csvOf({ caveats })).toEqual([
      ['n', 'caveats'],
      ['', both],
    ]);
    expect(csvOf({ caveats: caveats.slice(2), rows: [[1]] })).toEqual([['n'], ['1']]);
  });
});
