// Scenarios, validator lists and names, as editors and spreadsheets save them.
import { describe, expect, test } from 'vitest';
import { readAccountList, readNames, readScenarioFile } from '../../src/files/disk/documents.js';
import { simulate } from '../../src/index.js';
import { idsOf } from '../support/elections.js';
import { scratchFolder } from '../support/files.js';
import { account, address } from '../support/mock-chain.js';
import { plain } from '../support/snapshots.js';

const scratch = scratchFolder();
const [A, B, n, m] = ['A', 'B', 'n', 'm'].map((name) => address(name));
const CHAIN = {
  ...plain(1, [account('A'), account('B')], {}),
  chain: { name: 'Mock' },
  token: { symbol: 'DOT', decimals: 10 },
};
const typo = `${A.slice(0, -1)}x`;

function reading(read) {
  return (content) => {
    const warnings = [];
    return {
      value: read(scratch.write('table.csv', content), (warning) => warnings.push(warning)),
      warnings,
    };
  };
}

describe('a scenario in CSV', () => {
  const read = reading((path, warn) => readScenarioFile(path, CHAIN, warn).changes);
  const CLEAN = `account,stake,targets\n${n},1500000.5,${A} ${B}\n${m},20,${B}\n`;

  test('is read in tokens', () => {
    expect(read(CLEAN)).toEqual({
      value: [
        {
          kind: 'nominate',
          id: account('n'),
          stake: 15_000_005n * 10n ** 9n,
          targets: [account('A'), account('B')],
        },
        { kind: 'nominate', id: account('m'), stake: 20n * 10n ** 10n, targets: [account('B')] },
      ],
      warnings: [],
    });
  });

  test.for(
    Object.entries({
      'UTF-16 and tabs': Buffer.from(
        `\ufeff${CLEAN.replaceAll(',', '\t').replaceAll('\n', '\r\n')}`,
        'utf16le',
      ),
      'old Mac line endings': CLEAN.replaceAll('\n', '\r'),
      'a title, blank rows and upper case': `Plan for Q3, draft 2,,\n,,\n\n${CLEAN.replace('account,stake', ' ACCOUNT , Stake (DOT) ')},,\n`,
      'semicolons and decimal commas': `account;stake;targets\n${n};1.500.000,5;${A}, ${B}\n${m};20;${B}`,
      "Excel's sep line": `sep=;\n${CLEAN.replaceAll(',', ';')}`,
      'quotes and separators': `"account","stake","targets"\n"${n}", "1,500,000.50 DOT" ,"${A},\n${B}"\n${m},20,${B}`,
      'planck in the header': `account,stake_planck,targets\n${n},"=""15000005000000000""",${A};${B}\n${m},200000000000,${B}`,
      'other columns first, and one for each target': `Target 1,Target 2,Amount,Stash\n${A},${B},1500000.5,${n}\n${B},,20,${m}`,
      'the targets first, under a longer name': `Validator address,Nominator,Stake\n${A} ${B},${n},1500000.5\n${B},${m},20`,
      'targets that spill over': CLEAN.replace(`${A} `, `${A},`),
      'no header': CLEAN.slice(CLEAN.indexOf('\n') + 1),
      'mixed prefixes': CLEAN.replace(A, address('A', 2)).replace(n, account('n')),
    }),
  )('with %s is read as the clean one is', ([, content]) => {
    expect(read(content)).toEqual(read(CLEAN));
  });

  test('with tabs, other amounts settle what a comma means', () => {
    const stakes = (second) =>
      read(`account\tstake\n${n}\t1,500\n${m}\t${second}`).value.map(({ stake }) => stake / 10n ** 9n);
    expect([stakes('2.5'), stakes('2,5')]).toEqual([
      [15_000n, 25n],
      [15n, 25n],
    ]);
  });

  test('an empty cell keeps what the account has', () => {
    expect(read(`account,stake,targets\n${n},,${A}\n${m},1,\n${B},2,${B}`).value).toEqual([
      { kind: 'nominate', id: account('n'), targets: [account('A')] },
      { kind: 'nominate', id: account('m'), stake: 10n ** 10n },
      { kind: 'nominate', id: account('B'), stake: 2n * 10n ** 10n, targets: [account('B')] },
    ]);
  });

  test('says which row it took for a comment', () => {
    expect(read(`${CLEAN}#1 whale,5,${A}`).warnings).toEqual([expect.stringMatching(/line 4.*comment/)]);
  });

  test('says which columns it did not use', () => {
    expect(read(`account,stake,targets,note\n${n},1,${A},hello`).warnings).toEqual([
      expect.stringMatching(/table\.csv: line 1.*"note"/),
    ]);
  });

  test.for([
    [`account;stake;targets\n${m};2.5;${A}\n${n};1,500;${A}`, /line 3.*"1,500" is ambiguous/],
    [`account,stake (planck),targets\n${n},1.23457E+15,${A}`, /line 2.*scientific/],
    [`account,stake,targets\n${n},1,500,${A}`, /line 2.*comma has split/],
    [`account,stake,targets\n\n${n},1,${typo}`, /line 3.*checksum/],
    [`account,stake,targets\n${n},1,${A.slice(0, 20)}`, /line 2.*not a valid address/],
    [`account,stake,targets\n${n},1,"${A}`, /Not valid CSV/],
    [`${CLEAN}${address('n', 2)},1,${A}`, /line 4.*listed twice.*line 2/],
    [`account,stake (KSM),targets\n${n},1,${A}`, /line 1.*unit/],
    [`account,planck,targets\n${n},1,${A}`, /line 1.*not clear/],
    [`All amounts in planck\n${CLEAN}`, /line 1.*not clear/],
    [`account,stake,amount\n${n},1,2`, /More than one column/],
    [`${m},5,${A}\n${CLEAN}`, /line 1.*above the header/],
    [`account,stake\n${n},1,${A}`, /line 2.*more cells/],
    ['account,stake,targets\n', /No changes/],
    [`account,stake\n${'x,1\n'.repeat(200_001)}`, /limit of 200000/],
  ])('bad file %# is refused', ([content, cause]) => {
    expect(() => read(content)).toThrow(new RegExp(`table\\.csv: .*${cause.source}`));
  });
});

describe("a peer's overrides", () => {
  const ELECTION = plain(1, ['A', 'B'], { A: [10, 'A'], n: [5, 'B'] });
  const simulated = (overrides) =>
    simulate(ELECTION, { scenario: scratch.write('overrides.json', overrides) });
  const winner = async (overrides) => idsOf((await simulated(overrides)).winners).join();

  test("the miner's: inclusion wins", async () => {
    expect(await winner({ candidates_exclude: ['A'] })).toBe('B');
    expect(await winner({ candidates_exclude: ['A'], candidates_include: ['A'] })).toBe('A');
    expect(await winner({ voters_exclude: ['n'], voters_include: [['n', 11, ['B']]] })).toBe('B');
  });

  test("the miner's: a stake replaces the account's vote with a self-vote, and a bare address adds none", async () => {
    expect((await simulated({ candidates_include: [['n', 11]] })).winners).toEqual([
      { id: 'n', total: 11n, own: 11n, backers: [] },
    ]);
    expect((await simulated({ candidates_include: ['n'] })).waiting).toMatchObject([
      { id: 'B', approval: 5n },
      { id: 'n', approval: 0n },
    ]);
  });

  test("offline-election-tool's: removal wins", async () => {
    expect(await winner({ candidates: ['C'], voters: [['C', 11, ['C']]] })).toBe('C');
    expect(await winner({ candidates: ['C'], voters: [['x', 11, ['C']]], candidates_remove: ['C'] })).toBe(
      'A',
    );
    expect(await winner({ voters: [['n', 11, ['B']]], voters_remove: ['n'] })).toBe('A');
  });

  test('a validator among the voters stays a candidate', async () => {
    expect(await winner({ voters_include: [['A', 99, ['A', 'B']]], voters_exclude: ['n'] })).toBe('A');
  });

  test('bare stakes past 2^53 are exact', async () => {
    expect((await simulated('{"voters_include":[["x",9007199254740993,["B"]]]}')).winners[0].total).toBe(
      2n ** 53n + 6n,
    );
  });

  test.for([
    [{ voters_include: [], voters_remove: [] }, /voters_remove/],
    [
      {
        voters: [
          ['x', 1, ['A']],
          ['x', 2, ['A']],
        ],
      },
      /voters\[1\].*twice/,
    ],
    [{ seats: 1, candidates: [], voters: [] }, /an election, not a scenario/],
    ['// draft\n{}', /line 1.*no comments/],
    [{ voter: [] }, /not a scenario/],
  ])('%j is refused', async ([overrides, cause]) => {
    await expect(simulated(overrides)).rejects.toThrow(cause);
  });
});

describe('a list of validators', () => {
  const read = reading((path, warn) => readAccountList(path, CHAIN, warn));

  test.for([
    `${A}\n${B}`,
    `\ufeff# cohort 3\r\n\r\n  ${address('A', 2)}  \r\n${account('B')} # replaces ${n}, for now\r\n`,
    `Cohort 3;;\nName;Stash Address;Fee\nAlpha;${A};1,5\nBeta;${B};2`,
    `id,validator,fee\n1,${A},5%\n2,${B},1%`,
    `Alpha\t${A}\nBeta\t${B}`,
    `${A}, ${B}`,
    JSON.stringify([A, B]),
  ])('%j', (content) => {
    expect(read(content)).toEqual({ value: [account('A'), account('B')], warnings: [] });
  });

  test('says what it took for a title, and what was there twice', () => {
    expect(read(`My list\n${A}\n${A}`)).toEqual({
      value: [account('A')],
      warnings: [expect.stringMatching(/title/), expect.stringMatching(/line 3.*line 2/)],
    });
  });

  test.for([
    `${typo}\n${B}`,
    `${address('long enough').slice(0, 20)}\n${B}`,
    `${B}\nTotal`,
    `${B},${address('long enough').slice(0, 30)}`,
    `validator,name\n${B},x\n,y`,
  ])('a damaged entry in %j is refused', (content) => {
    expect(() => read(content)).toThrow(/line \d: .*(not a valid address|missing)/);
  });
});

describe('names', () => {
  const read = reading((path, warn) => Object.fromEntries(readNames(path, warn)));
  const NAMES = { [account('A')]: 'Café, €5', [account('B')]: 'Beta' };

  test.for([
    `account,name\n${A},"Café, €5"\n${B},Beta`,
    `Our validators\nLabel;Address\nCafé, €5;${address('A', 2)}\nBeta;${account('B')}`,
    `${A}\tCafé, €5\n${B}\tBeta`,
    JSON.stringify({ [A]: 'Café, €5', [B]: 'Beta' }),
    Buffer.from(`address;name\r\n${A};Café, \x805\r\n${B};Beta`, 'latin1'),
  ])('file %# gives the same', (content) => expect(read(content).value).toEqual(NAMES));

  test.for([
    [`${A},x\n${address('A', 2)},y`, /line 2.*both/],
    [`${typo},x`, /line 1.*checksum/],
    [`account,name\n${A},Smith, Jones`, /line 2.*quotes/],
  ])('%j is refused', ([content, cause]) => expect(() => read(content)).toThrow(cause));
});
