import { parse } from 'csv-parse/sync';
import stringWidth from 'string-width';
import { describe, expect, test } from 'vitest';
import { toJson } from '../../src/files/json.js';
import { predict, simulate } from '../../src/index.js';
import { renderCsv } from '../../src/report/formats/csv.js';
import { renderJson } from '../../src/report/formats/json.js';
import { Labels } from '../../src/report/formats/labels.js';
import { renderText } from '../../src/report/formats/text.js';
import { predictionReport } from '../../src/report/predict/predict.js';
import { simulationReport } from '../../src/report/simulate/simulate.js';
import { account, address } from '../support/mock-chain.js';
import { plain } from '../support/snapshots.js';

const labels = new Labels();
const DOT = { symbol: 'DOT', decimals: 10 };

const predictionOf = (names, more = {}) =>
  predict({
    ...plain(names.length, names, Object.fromEntries(names.map((name, at) => [name, [100 - at, name]]))),
    ...more,
  });

test('a result that the chain would reject says so first, and by how much', async () => {
  const minimumScore = { minimalStake: 78n, sumStake: 0n, sumStakeSquared: 0n };
  const prediction = await predict({ ...plain(1, ['A'], { A: [67, 'A'] }), minimumScore });
  expect(renderText(predictionReport(prediction), { labels }).split('\n')[0]).toBe(
    'The chain would reject this result: its least support, 67 planck, is 11 planck (14.1%) short of MinimumScore, 78 planck.',
  );
});

test('tables stay aligned with wide characters, and sentences wrap to the terminal', async () => {
  const report = predictionReport(await predictionOf(['A', '検証者', '🚀 go']));
  const widthsOf = (text) => text.split('\n').map((line) => stringWidth(line));
  const [table] = renderText(report, { labels, width: 80 }).match(/^ +round(.+\n){3}.+/m);
  expect(new Set(widthsOf(table)).size).toBe(1);
  expect(Math.max(...widthsOf(renderText(report, { labels, width: 30, details: true })))).toBeLessThanOrEqual(
    30,
  );
});

test('CSV has exact amounts in tokens, and a negative one stays a number', async () => {
  const source = { ...plain(1, ['A'], { A: [2n ** 63n + 1n, 'A'] }), token: DOT };
  const simulation = await simulate(source, { changes: [{ kind: 'unbond', id: 'A', amount: 1n }] });
  expect(parse(renderCsv(simulationReport(simulation), labels))).toEqual([
    ['validator', 'before (DOT)', 'after (DOT)', 'change (DOT)'],
    ['A', '922337203.6854775809', '922337203.6854775808', '-0.0000000001'],
  ]);
  expect(() => renderCsv(simulationReport(simulation), labels, 'nope')).toThrow(/Choose from: .*backers/);
});

test('names reach text, CSV and JSON, whatever the spelling', async () => {
  const named = new Labels(new Map([[account('A'), 'Alpha']]));
  const prediction = await predictionOf([account('A'), 'B'], { ss58Prefix: 2 });
  const report = predictionReport(prediction);
  expect(renderText(report, { labels: named })).toMatch(new RegExp(`${address('A', 2)} +Alpha`));
  expect(parse(renderCsv(report, named), { columns: true }).map(({ name }) => name)).toEqual(['Alpha', '']);
  expect(JSON.parse([...renderJson(named.addedTo(prediction))].join('')).names).toEqual({
    [address('A', 2)]: 'Alpha',
  });
  expect(named.within(`It displaces ${address('A')}.`)).toBe(`It displaces Alpha (${address('A')}).`);
});

test('JSON in pieces is what one string would be', async () => {
  const results = await simulate(plain(1, ['A'], { n: [5, 'A'] }), {
    sweep: { from: 0, to: 1 },
    changes: [{ kind: 'nominate', id: 'n', stake: 6n }],
  });
  expect([...renderJson(results)].join('')).toBe(`${toJson(results, 2)}\n`);
});

test('an election with no support does not clear the floor', async () => {
  const minimumScore = { minimalStake: 1n, sumStake: 0n, sumStakeSquared: 0n };
  expect(predictionReport(await predict({ ...plain(0, ['A'], {}), minimumScore })).headline).toMatch(
    /reject.*no winner has any support/,
  );
});

describe('text from a file or a node stays text', () => {
  const HOSTILE = [
    '=cmd|calc!A0',
    '+1',
    '-1',
    '@SUM(1)',
    ' =1',
    'a;=1',
    '\x1b[2J\x9b1m',
    'two\nlines\r',
    '\u202eevil',
  ];
  const hostile = () =>
    predictionOf(HOSTILE, {
      era: 1,
      chain: { name: '\x1b]0;title\x07' },
      token: { symbol: '\x1b[31m', decimals: 0 },
    });
  const controlsIn = (text) => text.replaceAll('\n', '').match(/[\p{Cc}\u202e]/gu);

  test('in a terminal', async () => {
    const text = renderText(predictionReport(await hostile()), { labels, all: true, details: true });
    expect(controlsIn(text)).toBeNull();
    expect(text).toContain('two\\u000alines');
  });

  test('in a spreadsheet, whichever delimiter it splits at', async () => {
    const csv = renderCsv(predictionReport(await hostile()), labels);
    expect(controlsIn(csv)).toBeNull();
    const cells = parse(csv, { delimiter: [',', ';'] }).flat();
    expect(cells).toContain("'=cmd|calc!A0");
    expect(cells.filter((cell) => /^\s*[=+\-@]/.test(cell))).toEqual([]);
  });

  test('in JSON, which still reads back the same', async () => {
    const json = [...renderJson(await hostile())].join('');
    expect(controlsIn(json)).toBeNull();
    expect(JSON.parse(json).winners.map(({ id }) => id)).toEqual(HOSTILE);
  });
});
