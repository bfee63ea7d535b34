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
import { address } from '../support/mock-chain.js';
import { plain } from '../support/snapshots.js';

const SEEDED = { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 1500) };
const SOURCE = { ...plain(1, ['A'], { n: [5, 'A'] }), token: { symbol: 'DOT', decimals: 10 } };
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
  ['a list', (text) => parseAccountList(text, SOURCE, ignore), `name,validator\nx,${A}\ny,A\n`],
  ['names', (text) => parseNames(text, ignore), `account,name\n${A},"x, y"\nA,z\n`],
  ['an amount', (text) => parseAmount(text, amountStyle(SOURCE, 'tokens')), '1,500.25k DOT'],
  ['an address', parseId, A],
])('%s', ([, parse, clean]) => {
  expect(parse(clean)).toBeDefined();
  fc.assert(
    fc.property(mutationsOf(clean), (text) => expectAnswerOrRefusal(() => parse(text))),
    SEEDED,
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
