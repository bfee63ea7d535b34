import { readFileSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { readScenarioFile, readSourceFile } from '../../src/files/disk/documents.js';
import { readFile } from '../../src/files/disk/read.js';
import { toJson, toJsonWithBareIntegers } from '../../src/files/json.js';
import { encodeScenario } from '../../src/files/scenario-file.js';
import { encodeSnapshot } from '../../src/files/snapshot-format.js';
import { parseSource } from '../../src/files/source-file.js';
import { audit, InputError, predict } from '../../src/index.js';
import { fixture, readJson, scratchFolder } from '../support/files.js';
import { account, address } from '../support/mock-chain.js';
import { plain } from '../support/snapshots.js';

const scratch = scratchFolder();
const read = (content) => readSourceFile(scratch.write('source.json', content));

const CLEAN = `{
  "seats": 2,
  "candidates": ["Zoë’s", "B", { "id": "C", "selfStake": "40" }],
  "voters": [{ "id": "n1", "stake": "100", "targets": ["Zoë’s", "B"] }]
}
`;

describe('a plain election', () => {
  test.for(
    Object.entries({
      'a byte-order mark': `\ufeff${CLEAN}`,
      'Windows line endings': CLEAN.replaceAll('\n', '\r\n'),
      'UTF-16': Buffer.from(`\ufeff${CLEAN}`, 'utf16le'),
      'big-endian UTF-16 with no mark': Buffer.from(CLEAN, 'utf16le').swap16(),
      'a Windows code page': Buffer.from(CLEAN.replaceAll('’', '\x92'), 'latin1'),
      'decomposed accents': CLEAN.normalize('NFD'),
      gzip: gzipSync(CLEAN),
      'bare numbers and stray spaces': CLEAN.replace('"100"', '100')
        .replace('"B"]', '" B "]')
        .replace('2,', '"2",'),
      'the wrapping of a vector': `{ "name": "x", "election": ${CLEAN}, "results": [] }`,
    }),
  )('with %s is read as the clean one is', ([, content]) => {
    expect(read(content).input).toEqual(read(CLEAN).input);
  });

  test('keeps bare integers past 2^53 apart', () => {
    const text =
      '{"seats":1,"candidates":["A","B"],"voters":[{"id":"a","stake":9007199254740992,"targets":["A"]},{"id":"b","stake":9007199254740993,"targets":["B"]}]}';
    expect(read(text).input.voters.map(({ stake }) => stake)).toEqual([2n ** 53n, 2n ** 53n + 1n]);
  });

  test('joins the spellings of an address, and shows it as it was first written', async () => {
    const voters = [
      { id: 'n', stake: 5, targets: [address('A', 0)] },
      { id: account('A'), stake: 2, targets: [address('A', 42)] },
    ];
    const { winners, status } = await predict(read({ seats: 1, candidates: [address('A', 2)], voters }));
    expect({ winners, status }).toEqual({
      status: 'offline',
      winners: [{ id: address('A', 2), total: 7n, own: 2n, backers: [{ id: 'n', stake: 5n }] }],
    });
  });

  test('takes names that JavaScript objects have too', async () => {
    const { winners } = await predict(
      read({
        seats: 1,
        candidates: ['__proto__'],
        voters: [{ id: 'constructor', stake: 1, targets: ['__proto__'] }],
      }),
    );
    expect(winners).toMatchObject([{ id: '__proto__', backers: [{ id: 'constructor' }] }]);
  });

  test('says what it passed over', () => {
    const { notes } = read(CLEAN.replace('"B"]', '"b"]').replace('"seats"', '"reduce": true, "seats"'));
    expect(notes).toEqual([
      expect.stringMatching(/not candidates.*"b"/),
      expect.stringMatching(/not used.*"reduce"/),
    ]);
  });
});

test.for([
  ['', /empty/],
  [CLEAN.slice(0, -20), /line 4.*truncated/],
  [gzipSync(CLEAN).subarray(0, 40), /truncated or damaged/],
  [CLEAN.replace('"B"]', '"B",]'), /line 4, column \d+.*Remove the comma/],
  [CLEAN.replace('"seats": 2', '"seats": 2, "seats": 3'), /line 2.*Duplicate key 'seats'/],
  [CLEAN.replace('"100"', '1.23457E+15'), /voters\[0\]\.stake.*scientific notation/],
  [CLEAN.replace('"100"', '12345678901234567.0'), /through a float/],
  [CLEAN.replace('"100"', '18446744073709551616'), /larger than any stake/],
  [CLEAN.replace('"100"', '-1'), /negative/],
  [CLEAN.replace('"100"', 'null'), /stake: Expected an amount/],
  [CLEAN.replace('"stake"', '"stak"'), /voters\[0\].*"stak"/],
  [CLEAN.replace('"n1"', `"${address('n').slice(0, -1)}x"`), /voters\[0\]\.id.*checksum/],
  [CLEAN.replace('"n1"', '"C"'), /"C" is listed twice/],
  [CLEAN.replace('"B", {', '"C", {'), /candidate C is listed twice/],
  [
    {
      seats: 1,
      candidates: [],
      voters: [0, 2].map((prefix) => ({ id: address('n', prefix), stake: 1, targets: [] })),
    },
    /listed twice, as voter number 1 and 2/,
  ],
  [CLEAN.replace('2,', '20001,'), /seats.*limit of 20000/],
  [
    { seats: 1, candidates: [], voters: [{ id: 'n', stake: 1, targets: Array(257).fill('A') }] },
    /limit of 256/,
  ],
  [`{"voters":[${'0,'.repeat(1_000_000)}0],"candidates":[]}`, /voters.*limit of 1000000/],
  ['['.repeat(100_000), /nested deeper than the limit of 32/],
  ['account,stake\n', /does not start as JSON/],
  ['{"hello":1}', /not a kind of file/],
  [Buffer.from('PK\x03\x04rest', 'latin1'), /workbook/],
  [CLEAN.replace('n1', 'n\0'), /not a text file/],
])('bad file %# is refused with its name, the place and the cause', ([content, cause]) => {
  expect(() => read(content)).toThrow(InputError);
  expect(() => read(content)).toThrow(new RegExp(`source\\.json: .*${cause.source}`));
});

test('a file past the size limit is refused, before or after unzipping', () => {
  const readUpToOneMegabyte = (content) => () =>
    readFile(scratch.write('big', content), 2 ** 20, console.warn, String);
  const big = Buffer.alloc(2 ** 20 + 1, ' ');
  expect(readUpToOneMegabyte(big)).toThrow(/larger than the limit of 1 MB/);
  expect(readUpToOneMegabyte(gzipSync(big))).toThrow(/Unzipped.*limit of 1 MB/);
});

describe('the saved formats', () => {
  const V1 = fixture('formats/snapshot-v1.json.gz');

  test('a snapshot of version 1 opens whole', async () => {
    expect(encodeSnapshot(readSourceFile(V1))).toBe(
      gunzipSync(readFileSync(V1)).toString().replace('"version": 1', '"version": 3'),
    );
    expect(await audit(V1)).toMatchObject({ era: 7, verdict: 'reproduced', synthetic: true });
  });

  test('a snapshot of version 2 opens whole, with every section', () => {
    const path = fixture('formats/snapshot-v2.json.gz');
    const opened = readSourceFile(path);
    expect(Object.keys(opened)).toEqual(
      expect.arrayContaining([
        'rules',
        'pools',
        'callIndices',
        'sinceFreeze',
        'pendingInList',
        'isStuck',
        'queuedOrigin',
        'inputSavedAt',
        'record',
        'identities',
      ]),
    );
    expect(encodeSnapshot(opened)).toBe(
      gunzipSync(readFileSync(path)).toString().replace('"version": 2', '"version": 3'),
    );
  });

  test('a scenario of version 1 opens whole, and is saved again the same', () => {
    const path = fixture('formats/scenario-v1.json');
    scratch.write('again.json', encodeScenario(readScenarioFile(path, plain(1, [], {}), console.warn)));
    expect(readJson(scratch.path('again.json'))).toEqual(readJson(path));
  });

  test('a newer version of either asks for an upgrade', () => {
    expect(() => read({ ...readJson(V1), version: 4, input: 'other' })).toThrow(/version 4.*Upgrade/);
    const scenario = scratch.write('newer.json', { format: 'phragmen-scenario', version: 2 });
    expect(() => readScenarioFile(scenario, plain(1, [], {}), console.warn)).toThrow(/version 2.*Upgrade/);
  });

  test.for([
    [(file) => (file.input.voters[3][0] = 1e9), /input\.voters: row 4: Expected a place/],
    [(file) => (file.input.voters[3][0] = file.input.voters[0][0]), /listed twice/],
    [(file) => file.input.voters.pop(), /page sizes do not add up/],
    [(file) => delete file.limits, /limits: This is missing/],
  ])('a damaged snapshot is refused %#', ([damage, cause]) => {
    const file = readJson(V1);
    damage(file);
    expect(() => read(file)).toThrow(cause);
  });
});

describe("other tools' snapshots", () => {
  const BIG = 2n ** 53n + 1n;
  const [A, B, n] = ['A', 'B', 'n'].map((name) => address(name, 2));
  const expected = {
    candidates: [account('A'), account('B')],
    voters: [{ id: account('n'), stake: BIG, targets: [account('B')] }],
  };

  test("the staking miner's, which needs a number of seats", async () => {
    const result = {
      validators: [A, B],
      nominators: [{ account: n, stake: BIG, targets: [B] }],
      config: { block_number: 5, round: 2, data_source: 'Staking' },
    };
    const source = parseSource(toJson({ result }));
    expect(source.input).toMatchObject({ ...expected, seats: null });
    await expect(predict(source)).rejects.toThrow(/--seats/);
    expect((await predict(source, { seats: 1 })).winners).toMatchObject([{ id: B, total: BIG }]);
  });

  test("offline-election-tool's, with a word on its inexact amounts", () => {
    const file = {
      validators: [
        { stash: A, commission: 0.05, blocked: true },
        { stash: B, commission: 1e-9, blocked: false },
      ],
      nominators: [{ stash: n, stake: '9007.1992547409934 KSM', nominations: [B] }],
      config: {
        desired_validators: 1,
        max_nominations: 24,
        min_nominator_bond: 100,
        min_validator_bond: BIG,
      },
    };
    expect(parseSource(toJsonWithBareIntegers(file))).toMatchObject({
      input: { ...expected, seats: 1 },
      token: { symbol: 'KSM', decimals: 12 },
      validators: [{ commission: 50_000_000, blocked: true }, { commission: 1 }],
      limits: { maxNominations: 24, minValidatorBond: BIG },
      notes: [expect.stringMatching(/inexact/)],
    });
  });

  test("offline-election-tool-rework's", () => {
    const bytes = (name) => [...Buffer.from(account(name).slice(2), 'hex')];
    const pages = [[], [{ who: bytes('n'), weight: BIG, targets: [bytes('B')] }]];
    const file = {
      at: bytes('x'),
      round: 1,
      total_issuance: 2n ** 70n,
      desired_targets: 1,
      all_targets: [bytes('A'), bytes('B')],
      voter_pages: pages,
    };
    expect(parseSource(toJsonWithBareIntegers(file)).input).toEqual({
      ...expected,
      seats: 1,
      pageSizes: [0, 1],
    });
  });
});
