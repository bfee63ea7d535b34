// Nothing that a user typed is dropped, or taken for something else, in silence.
import { describe, expect, test } from 'vitest';
import { parseAccountList } from '../../src/files/account-list.js';
import { readAccountList, readNames, readScenarioFile } from '../../src/files/disk/documents.js';
import { decodeNames, parseNames, warnIfNobodyIsNamed } from '../../src/files/names.js';
import { decodeScenario, parseScenario } from '../../src/files/scenario-file.js';
import { accountOf } from '../../src/model/accounts.js';
import { fixture } from '../support/files.js';
import { plain } from '../support/snapshots.js';

const A = 'CdnAHZNL1dzwoaGG4AyWE2zex6KFGDZG1Rvcb79YHZuxnKq';
const B = 'DEcbG6XVZgqWz4p3KuPDYXx8ASAgCUzyc4bHPNKxZZsJJpj';
const C = 'HQLeDgGZttZoTHy2UyL2xisfLE94U3tnp6XfTzes1wQ1K7j';
const N = 'Ga4RPDrggyatWJdJwXEC4WHohnscFP5wEQWi9taZHeBikuh';
const [a, b, c, n] = [A, B, C, N].map(accountOf);
const UNIT = 10n ** 12n;
const CHAIN = {
  ...plain(1, [a, b, c], {}),
  chain: { name: 'Mock' },
  token: { symbol: 'UNIT', decimals: 12 },
};
const NAMED = {
  ...CHAIN,
  names: new Map([
    [a, 'Alder Ltd'],
    [b, 'Birch | 02'],
    [c, 'Cedar'],
    [n, '#1 whale'],
  ]),
};

function heard(read) {
  const warnings = [];
  return { value: read((warning) => warnings.push(warning)), warnings };
}

const outcome = (value, ...warnings) => ({
  value,
  warnings: warnings.map((each) => expect.stringMatching(each)),
});
const sample = (name) => fixture(`files/${name}`);

describe('a list', () => {
  const read = (text, scope = CHAIN) => heard((warn) => parseAccountList(text, scope, warn));

  test.for([
    ['list-trailing-comments.txt', [a, b]],
    ['list-hash-name.csv', [a, b, c], /line 3.*"#1 Staking".*not a comment/],
    ['list-prose.txt', [a, b, c]],
    ['list-bullets.md', [a, b, c], /line 1.*title/],
    ['list-nominator-validator.csv', [a, b], /from "validator".*"nominator" were not used/],
    ['list-markdown-ticks.md', [a, b]],
    ['list-objects.json', [a, b]],
  ])('%s', ([name, ...expected]) => {
    expect(heard((warn) => readAccountList(sample(name), CHAIN, warn))).toEqual(outcome(...expected));
  });

  test.for([
    ...['#', '# ', '//', '-- ', '; '].map((mark) => `${A}\n${mark}${C} is out\n${B}`),
    ...['#', '// '].map((mark) => `${A}${mark}was ${C}\n${B}`),
    `${A} /* was\n${C} */\n<!--\n${N}\n-->\n${B}`,
    `# see /* below\n${A}\n${B}`,
    `name,address\nAlder,${A} # was ${C}\n// ${C},Cedar\n"#2 Birch",${B}`,
    `## Ours\n\n1. **Alder**: \`${A}\`\n2. Birch -- ${B}\n\n---`,
    `- [${A.slice(0, 6)}…${A.slice(-4)}](https://example.org/#/query/${A})\n- [${B}](https://example.org/${B})`,
    `"${A}" and "${B}"`,
    `['${A}', '${B}']`,
    `[1] ${A}\n[2] ${B}`,
    `Pool #1 ${A}\nPool #2 ${B}`,
    `Name | Stash\n:--|--:\nA \\| 1 | ${A}\nB | ${B}`,
    `| # | Validator |\n|---|---|\n| #1 | [Alder](https://example.org/${A}) |\n| #2 | ${B} |`,
    `Validator,Address,Public key\nAlder,${A},${a}\nBirch,${B},${b}`,
    `name,address\nAlder,${A}\nname,address\nBirch,${B}`,
    JSON.stringify({
      at: { hash: n },
      validators: [A, B].map((address) => ({ address, status: 'waiting' })),
      validatorsToBeChilled: [],
    }),
    JSON.stringify({
      code: 0,
      data: { count: 2, list: [A, B].map((address) => ({ stash_account_display: { address } })) },
    }),
    JSON.stringify({ [A]: 'Alder', [B]: 'Birch' }),
    JSON.stringify([A, { id: B }]),
  ])('%j is read', (text) => expect(read(text)).toEqual(outcome([a, b])));

  test.for([
    [`${A} -- was ${C}\n${B}`, /line 1.*comment/],
    [`${A} ; ${C}\n${B}`, /line 1.*comment/],
    [`${A}\n~~${C}~~\n${B}`, /line 2.*struck out/],
    [`${A}\nSpares:\n${B}`, /line 2.*remark/],
    [`${A}\n(was ${B})`, /line 2.*counts, though "was"/],
    [`${A}, HQLeDg…1K7j\n${B}`, /line 1.*not a whole address/],
    [`name,address\nAlder,${A}\n#Cedar,${C}\nBirch,${B}`, /line 3.*comment/],
    [`Alder,${A}\n#Cedar,${C}\nBirch,${B}`, /line 2.*comment/],
    [`#1 Staking,${A}\nBirch,${B}`, /line 1.*not a comment/],
    [`controller,stash\n${N},${A}\n${C},${B}`, /"controller" were not used/],
    [`name,address\nAlder,${A},${C}\nBirch,${B}`, /column 3 were not used/],
    [
      JSON.stringify({ validators: [A, B], validatorsToBeChilled: [C] }),
      /"validatorsToBeChilled" were not used/,
    ],
    [JSON.stringify([{ stash: A, backers: [{ who: N }] }, { stash: B }]), /"backers.who" were not used/],
  ])('%j is read with a warning', ([text, warning]) => expect(read(text)).toEqual(outcome([a, b], warning)));

  test.for([
    [`${A} (was ${C})`, /line 1.*not clear which count/],
    [`${A} -> ${C}`, /not clear which count/],
    [`${N},${A},5\n${C},${B},6`, /More than one column/],
    [`account,address\n${N},${A}`, /More than one column.*"account", "address"/],
    [`nominator,validator\n${N},Alder`, /line 2.*"Alder" is not a valid address/],
    [`CdnAHZ…xnKq\n${B}`, /line 1.*not a valid address/],
    [`${A}${B}`, /line 1.*not a valid address/],
    [`${A}\n/* ${B}`, /line 2.*never closed/],
    [`name,address\n# see, "this\nAlder,${A}\nBirch 12",${B}`, /quote that opens in a comment/],
    [JSON.stringify({ active: [A], waiting: [B] }), /"active", "waiting"/],
    [JSON.stringify([{ address: A }, { name: 'Birch' }]), /\[1\].*missing/],
    [JSON.stringify({ count: 2 }), /holds no list.*Expected/],
  ])('%j is refused', ([text, cause]) => expect(() => read(text)).toThrow(cause));

  test.for([
    'alder ltd\nBirch | 02',
    '- Alder Ltd # first\n- `Birch | 02`',
    `Alder Ltd, ${A}\n${B}`,
    'validator,fee\nAlder Ltd,1\nBirch | 02,2',
    '["Alder Ltd", {"name": "Birch | 02"}]',
  ])("%j is read by the user's own names", (text) => expect(read(text, NAMED)).toEqual(outcome([a, b])));

  test('says which words beside a name or an address it left out', () => {
    expect(read('Alder Ltd, Cedra', NAMED)).toEqual(outcome([a], /"Cedra" names no account/));
    expect(read(`${A}, Cedar`, NAMED)).toEqual(outcome([a], /"Cedar" was taken for a label/));
  });
});

describe('names', () => {
  const read = (text) => heard((warn) => Object.fromEntries(parseNames(text, warn)));
  const NAMES = { [a]: 'Alder', [b]: 'Birch' };

  test.for([
    ['names-address-book.json', NAMES],
    ['names-subscan.csv', NAMES],
    ['names-index-column.csv', { [a]: 'Alder Ltd', [b]: 'Birch Ltd' }],
  ])('%s', ([name, names]) => {
    expect(heard((warn) => Object.fromEntries(readNames(sample(name), warn)))).toEqual(outcome(names));
  });

  test.for([
    `- Alder (${A})\n- Birch: ${B}`,
    `${A} Alder\n${B} # Birch`,
    `${A},Alder\n// ${C},Cedar\nBirch,${B}`,
    `| Name | Address |\n|---|---|\n| **Alder** | \`${A}\` |\n| Birch | ${B} |`,
    `Operator,Stash,Fee\nAlder,${A},1\nBirch,${B},2`,
    JSON.stringify({
      accounts: [
        { address: A, meta: { name: 'Alder', genesisHash: '' } },
        { address: B, meta: { name: 'Birch' } },
      ],
    }),
    JSON.stringify({ [A]: { name: 'Alder' }, [B]: { name: 'Birch' } }),
    JSON.stringify([
      [A, 'Alder'],
      [B, 'Birch'],
    ]),
  ])('%j is read', (text) => expect(read(text)).toEqual(outcome(NAMES)));

  test.for([
    [JSON.stringify({ Alder: A, Birch: B }), NAMES, /keys hold no address/],
    [`${A},Alder # was ${C}\n${B},Birch`, NAMES, /line 1.*comment/],
    [`name,address\n#1 Staking,${A}`, { [a]: '#1 Staking' }, /not a comment/],
    [`${A},Alder\nDEcbG6…JJpj,Birch`, { [a]: 'Alder', 'DEcbG6…JJpj': 'Birch' }, /not addresses.*DEcbG6/],
    [`address,name\n${A},`, {}, /labels nothing/],
    ['[]', {}, /labels nothing/],
  ])('%j is read with a warning', ([text, ...expected]) => expect(read(text)).toEqual(outcome(...expected)));

  test('a mark inside a name is kept', () => {
    expect(read(`${A},Team #A\n${B},"Birch // 2"`)).toEqual(outcome({ [a]: 'Team #A', [b]: 'Birch // 2' }));
  });

  test.for([
    [`account,address,name\n${N},${A},x`, /More than one column/],
    [`address,operator,city\n${A},x,y`, /which column holds the names/],
    [JSON.stringify([A]), /\[0\].*an address and a name/],
  ])('%j is refused', ([text, cause]) => expect(() => read(text)).toThrow(cause));

  test('those of strangers to the election get a warning', () => {
    const warningsFor = (json) =>
      heard((warn) => warnIfNobodyIsNamed(decodeNames(json, warn), CHAIN, warn)).warnings;
    expect(warningsFor({ [N]: 'x' })).toEqual([expect.stringMatching(/label nothing/)]);
    expect(warningsFor([{ address: A, name: 'x' }])).toEqual([]);
  });
});

describe('a scenario', () => {
  const readSample = (name) => heard((warn) => readScenarioFile(sample(name), CHAIN, warn).changes);
  const read = (text, scope = CHAIN) => heard((warn) => parseScenario(text, scope, warn).changes);
  const nominating = (stake, targets, id = n) => [{ kind: 'nominate', id, stake, targets }];

  test('the samples', () => {
    expect(() => readSample('scenario-split-amount.csv')).toThrow(/line 2.*comma has split/);
    expect(() => readSample('scenario-block-comment.json')).toThrow(/line 1.*JSON has no comments/);
    expect(readSample('scenario-polkadotjs-unit.csv')).toEqual(outcome(nominating(1_234_500n * UNIT, [a])));
    expect(readSample('scenario-bare-1.5M.json')).toEqual(
      outcome(nominating(1_500_000n, [a], 'me'), /1,500,000 planck.*probably meant.*"1.5M UNIT"/),
    );
  });

  test.for([
    [[2400], [/"2400" has no unit/]],
    [['2000B'], [/"2000B" has no unit/]],
    [['1', '2', '3'], [/2 other amounts/]],
    [['0', '5 planck', '5 UNIT', `${UNIT}`, 5n], []],
  ])('bare amounts, case %#', ([amounts, warnings]) => {
    const changes = amounts.map((amount) => ({ kind: 'bond', id: A, amount }));
    expect(heard((warn) => decodeScenario({ changes }, CHAIN, warn))).toEqual(
      outcome(expect.anything(), ...warnings),
    );
  });

  test.for([
    `${N},5,${A} # was ${B}, then ${C}`,
    `${N},5,${A},// ${B}`,
    `${N},5,${A} -- not ${B}`,
    `/* draft\n${B},1,${C} */\n// spare\n${N},5,${A} <!-- ${B} -->`,
  ])('a comment in %j changes nothing', (rows) => {
    expect(read(`account,stake,targets\n${rows}`)).toEqual(outcome(nominating(5n * UNIT, [a])));
  });

  test.for([
    [`account,stake,targets\n${N},1,5,${A}`, /comma has split/],
    [`account,stake,note\n${N},1500,25`, /comma has split/],
    [`account,stake,fee\n${N},1,5 UNIT`, /comma has split/],
    [`stake,account,targets\n1,5,${N},${A}`, /comma has split/],
    [`${N},1.500,25`, /comma has split/],
    [`account,stake,targets\n${N},5 # five,${A}`, /row goes on/],
    [`account,stake,targets\n${N},5,${A} (was ${B})`, /not a valid address/],
  ])('%j is refused', ([text, cause]) => expect(() => read(text)).toThrow(cause));

  test.for([
    `account,stake,fee\n${N},100,5`,
    `account,stake,note\n${N},"100",250`,
    `account,stake,note\n${N},100 UNIT,250`,
  ])('a number beside the amount in %j is no part of it', (text) =>
    expect(read(text)).toEqual(outcome(nominating(100n * UNIT), /not used/)),
  );

  test('leaves out a total, and says so', () => {
    expect(read(`account,stake,targets\n${N},1,${A}\nTotal,1,`)).toEqual(
      outcome(nominating(UNIT, [a]), /line 3.*total/),
    );
  });

  test('may stand in a code fence', () => {
    expect(read(['```csv', 'account,stake', `${N},1`, '```'].join('\n'))).toEqual(outcome(nominating(UNIT)));
  });

  test('says so if a row above the header looks like a change', () => {
    expect(read(`friend,5\naccount,stake\n${N},1`)).toEqual(outcome(nominating(UNIT), /line 1.*title/));
  });

  test("takes the user's own names, spaces and all", () => {
    const expected = outcome(nominating(UNIT, [a, b, c]));
    const change = {
      kind: 'nominate',
      id: '#1 whale',
      stake: '1 UNIT',
      targets: ['Alder Ltd', 'Birch | 02', C],
    };
    expect(read('account,stake,targets\n#1 whale,1,alder ltd Birch | 02; Cedar', NAMED)).toEqual(expected);
    expect(read(JSON.stringify({ changes: [change] }), NAMED)).toEqual(expected);
  });

  test('takes a name with a space that it makes up itself', () => {
    expect(read(`my node,1,my node\n${N},1,my node ${A}`).value.map(({ targets }) => targets)).toEqual([
      ['my node'],
      ['my node', a],
    ]);
  });

  test('refuses words that are one name and also two', () => {
    const names = new Map([
      [a, 'Red'],
      [b, 'Oak'],
      [c, 'Red Oak'],
    ]);
    expect(() => read(`${N},1,Red Oak`, { ...CHAIN, names })).toThrow(/one name or several/);
  });
});
