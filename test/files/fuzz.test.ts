// Whatever a parser is given, it answers or refuses with a short InputError. It never crashes.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseAccountList } from '../../src/files/account-list.js';
import { decodeText } from '../../src/files/encoding.js';
import { parseJson } from '../../src/files/json.js';
import { parseNames } from '../../src/files/names.js';
import { parseScenario } from '../../src/files/scenario-file.js';
import { encodeSnapshot } from '../../src/files/snapshot-format.js';
import { parseSource } from '../../src/files/source-file.js';
import { InputError } from '../../src/messages/errors.js';
import { parseId } from '../../src/model/accounts.js';
import { amountStyle, parseAmount } from '../../src/model/amount.js';
import { account, address } from '../support/mock-chain.js';
import { plain } from '../support/snapshots.js';

const SEEDED = { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 1500) };
const SOURCE = {
  ...plain(1, ['A'], { n: [5, 'A'] }),
  token: { symbol: 'DOT', decimals: 10 },
  names: new Map([['A', 'Big Tree']]),
};
const A = address('A');
const ignore = () => undefined;

const PIECES = [
  ...'",;\t\n {}[]:#=.\\-0',
  '1e9',
  'null',
  '[]',
  '{}',
  '9'.repeat(30),
  '"__proto__"',
  'stake',
  ...['|', '`', '~~', '//', '/*', '*/', '<!--', '-->', ' -- ', '…', 'pool:1', 'Big Tree'],
  'é',
  '\ud800',
  A,
];

/** The text with a few pieces put in, in place of a few characters each. */
const mutationsOf = (text) =>
  fc
    .array(fc.tuple(fc.nat(text.length), fc.nat(12), fc.constantFrom('', ...PIECES)), {
      minLength: 1,
      maxLength: 4,
    })
    .map((edits) =>
      edits.reduce((edited, [at, cut, piece]) => edited.slice(0, at) + piece + edited.slice(at + cut), text),
    );

function expectAnswerOrRefusal(parse) {
  try {
    parse();
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    expect(error.message.length).toBeLessThan(1000);
  }
}

const scenario = (text) => parseScenario(text, SOURCE, ignore);
const list = (text) => parseAccountList(text, SOURCE, ignore);
const names = (text) => parseNames(text, ignore);

test.for([
  [
    'an election',
    parseSource,
    `{"seats":1,"candidates":["A",{"id":"B","selfStake":4}],"voters":[{"id":"${A}","stake":"5","targets":["A"]}]}`,
  ],
  ['a snapshot', parseSource, encodeSnapshot(SOURCE)],
  [
    "a peer's snapshot",
    parseSource,
    `{"validators":[{"stash":"A","commission":0.1,"blocked":false}],"nominators":[{"stash":"n","stake":"1.5 DOT","nominations":["A"]}],"config":{"desired_validators":1}}`,
  ],
  [
    'a scenario',
    scenario,
    '{"changes":[{"kind":"nominate","id":"n","stake":"5","targets":["A"]},{"kind":"seats","seats":2}]}',
  ],
  ['overrides', scenario, '{"candidates_include":["B",["C",5]],"voters_include":[["n",5,["A"]]]}'],
  ['a CSV scenario', scenario, `Title\naccount;stake (DOT);targets\n${A};1.500,5;"A B"\nm;2;A\n`],
  ['a list', list, `name,validator\nx,${A}\ny,A\n`],
  ['names', names, `account,name\n${A},"x, y"\nA,z\n`],
  ['a list in prose', list, `Ours:\n- Alder (${A}) // first\n/* spare */\nBig Tree\n`],
  ['a list in Markdown', list, `| Name | Address |\n|---|---|\n| x | \`${A}\` |\n`],
  ['a wrapped list', list, `{"data":{"list":[{"stash":{"address":"${A}"},"tags":[1]}]}}`],
  ['an address book', names, `[{"address":"${A}","meta":{"name":"x"}}]`],
  ['an amount', (text) => parseAmount(text, amountStyle(SOURCE, 'tokens')), '1,500.25k DOT'],
  ['an address', parseId, A],
])('%s', ([, parse, clean]) => {
  expect(parse(clean)).toBeDefined();
  fc.assert(
    fc.property(mutationsOf(clean), (text) => expectAnswerOrRefusal(() => parse(text))),
    SEEDED,
  );
});

test('an address in a list is counted, stands after the mark of a comment, or is reported', () => {
  const around = fc.constantFrom(
    '',
    ' ',
    ',',
    ';',
    '\t',
    ' | ',
    '\n',
    '\n- ',
    '"',
    '`',
    ' (',
    ') ',
    '. ',
    ' and ',
    ' was ',
    'Alder ',
    '1,',
    ' # ',
    ' // ',
    ' -- ',
    ' ; ',
    '\n#',
    '~~',
  );
  const header = fc.constantFrom(
    '',
    '',
    'validator\n',
    'name,address\n',
    'nominator;validator\n',
    '| name | stash |\n|-|-|\n',
  );
  const gaps = fc.array(fc.array(around, { minLength: 1, maxLength: 2 }), { minLength: 1, maxLength: 4 });
  let answered = 0;
  fc.assert(
    fc.property(header, gaps, (top, parts) => {
      const text = top + parts.map((gap, at) => `${address(`v${at}`)}${gap.join('')}`).join('');
      const warnings = [];
      let listed;
      expectAnswerOrRefusal(
        () => (listed = parseAccountList(text, SOURCE, (warning) => warnings.push(warning))),
      );
      if (!listed || warnings.length > 0) return;
      answered++;
      const uncommented = text.replace(/(?:#|\/\/|(?<=^|\s)(?:--|;)).*/gm, '');
      for (const at of parts.keys())
        if (uncommented.includes(address(`v${at}`))) expect(listed).toContain(account(`v${at}`));
    }),
    SEEDED,
  );
  expect(answered).toBeGreaterThan(SEEDED.numRuns / 10);
});

test('an amount typed with commas and no quotes is refused, wherever its column stands', () => {
  const columns = fc.shuffledSubarray(['account', 'stake', 'targets', 'note'], { minLength: 4 });
  const amount = fc.tuple(fc.integer({ min: 1000, max: 1e8 }), fc.constantFrom('', '.25', ' DOT', '.5 DOT'));
  fc.assert(
    fc.property(columns, amount, fc.constantFrom('', 'x'), (order, [whole, tail], note) => {
      const cells = { account: 'n', stake: whole.toLocaleString('en') + tail, targets: 'A', note };
      const text = `${order.join()}\n${order.map((name) => cells[name]).join()}`;
      expect(() => scenario(text)).toThrow(/comma has split/);
    }),
    { ...SEEDED, numRuns: 300 },
  );
});

test('any bytes', () => {
  fc.assert(
    fc.property(fc.uint8Array(), (bytes) =>
      expectAnswerOrRefusal(() => decodeText(Buffer.from(bytes), ignore)),
    ),
    SEEDED,
  );
});

test('an integer of any length is read exactly, wherever it stands', () => {
  fc.assert(
    fc.property(fc.bigInt(0n, 10n ** 30n), fc.string(), (integer, key) => {
      const [first, second] = parseJson(`[${JSON.stringify(key)}, {"n": ${integer}}]`);
      expect([first, BigInt(second.n)]).toEqual([key, integer]);
    }),
    SEEDED,
  );
});
