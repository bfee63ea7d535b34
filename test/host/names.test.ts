import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { serve } from '../../dist/index.js';
import { concentrationOf } from '../../src/analysis/summary/concentration.js';
import { peopleNodesFor } from '../../src/host/people/directory.js';
import { SAMPLES } from '../../src/host/samples.js';
import { audit, explain, plan, predict, simulate, snapshot, watch } from '../../src/index.js';
import { accountOf, spellerFor } from '../../src/model/accounts.js';
import { NETWORKS } from '../../src/model/networks.js';
import { operatorsIn } from '../../src/model/operators.js';
import { renderCsv } from '../../src/report/formats/csv.js';
import { Labels } from '../../src/report/formats/labels.js';
import { renderText } from '../../src/report/formats/text.js';
import { widthOf } from '../../src/report/formats/text-wrap.js';
import { predictionReport } from '../../src/report/predict/predict.js';
import { scratchFolder } from '../support/files.js';
import { peopleChain } from '../support/people.js';
import { starter } from '../support/recordings.js';
import { rpcError, startNode } from '../support/replay-node.js';

const scratch = scratchFolder();
const sample = await snapshot(SAMPLES.next);
const { identities: _identities, ...nameless } = sample;
const spell = spellerFor(sample);
const { winners } = await predict(nameless);
const [sub, claimed, forged, formula] = winners.map(({ id }) => accountOf(id));
const nominator = accountOf(winners[1].backers[0].id);
const parent = `0x${'77'.repeat(32)}`;
const hub = starter();

const people = peopleChain([
  { id: parent, name: 'Ash', judgements: ['KnownGood'] },
  { id: sub, name: '1', parent },
  { id: claimed, name: 'stolen', parent },
  { id: claimed, name: 'Own', judgements: ['Reasonable', 'Erroneous'] },
  { id: forged, name: '✓ A\u200bsh\u202e/1\n' },
  { id: formula, name: '=1+1' },
  { id: nominator, name: 'Whale' },
]);
const refusing = () =>
  startNode(people, {
    intercept: () => {
      throw rpcError(-32601, 'Method not found');
    },
  });

describe('reading', () => {
  test("an account's own identity wins, and a sub has its parent's judgements", async () => {
    const { url } = await startNode(people);
    expect((await predict(nameless, { people: url })).identities).toEqual({
      [spell(sub)]: { name: 'Ash/1', parent: spell(parent), verified: true },
      [spell(claimed)]: { name: 'Own', parent: null, verified: false },
      [spell(forged)]: { name: '✓ Ash/1', parent: null, verified: false },
      [spell(formula)]: { name: '=1+1', parent: null, verified: false },
    });
  });

  test('a crowd of backers is not looked up, but a nominator that is asked about is', async () => {
    const { url, stats } = await startNode(people);
    await predict(nameless, { people: url });
    expect(stats.connections).toBe(1);
    const { identities } = await explain(nominator, nameless, { people: url });
    expect(identities[spell(nominator)].name).toBe('Whale');
  });

  test('a snapshot keeps them', async () => {
    const { url } = await startNode(people);
    const output = scratch.path('named.json');
    const { identities } = await snapshot(nameless, { people: url, output });
    expect(identities).toHaveLength(5);
    expect((await snapshot(output)).identities).toEqual(identities);
  });

  test('the cache keeps them', async () => {
    vi.stubEnv('XDG_CACHE_HOME', scratch.path('cache'));
    onTestFinished(() => void vi.unstubAllEnvs());
    const { url, stats } = await startNode(people);
    const first = await predict(nameless, { people: url, maxAge: 600 });
    expect(await predict(nameless, { people: url, maxAge: 600 })).toEqual(first);
    expect(stats.connections).toBe(1);
  });

  test('with the chain down, the answer comes without names and says so', async () => {
    const { url } = await refusing();
    const { identities, warnings } = await predict(nameless, { people: url, timeout: 0.2 });
    expect(identities).toBeUndefined();
    expect(warnings.at(-1)).toEqual({
      code: 'names-unavailable',
      message: expect.stringMatching(/names are missing/),
    });

    const output = scratch.path('nameless.json');
    const saved = await snapshot(nameless, { people: url, timeout: 0.2, output });
    expect((await snapshot(output)).notes).toEqual(saved.notes);
    expect(saved.notes).toEqual(['The People chain could not be read when this snapshot was taken.']);
    expect((await snapshot(saved, { people: (await startNode(people)).url })).notes).toEqual([]);
  });

  test("a known network takes no other chain's names", async () => {
    const onPolkadot = { ...nameless, chain: { ...sample.chain, genesisHash: NETWORKS[0].genesis.hub } };
    const { identities, warnings } = await predict(onPolkadot, { people: (await startNode(people)).url });
    expect(identities).toBeUndefined();
    expect(warnings.at(-1).message).toMatch(/another chain/);
  });

  test("only a network's name brings its People chain along", () => {
    for (const { name, genesis } of NETWORKS) {
      const { endpoints, genesisHash } = peopleNodesFor(name, undefined);
      expect(genesisHash).toBe(genesis.people);
      for (const url of endpoints) expect(url.href).toMatch(/^wss:.*people/);
      expect(peopleNodesFor(name, 'none')).toBeNull();
      expect(peopleNodesFor(name, 'ws://127.0.0.1:1').endpoints.map(String)).toEqual(['ws://127.0.0.1:1/']);
    }
    for (const source of [NETWORKS[0].urls[0], 'next.json', undefined])
      expect(peopleNodesFor(source, undefined)).toBeNull();
    expect(() => peopleNodesFor('polkadot', 'people.json')).toThrow(/--people takes/);
  });

  test('a server reads them once, and a request cannot name a node', async () => {
    const { url, stats } = await startNode(people);
    const server = await serve(SAMPLES.next, { port: 0, people: url });
    onTestFinished(() => server.close());
    for (const query of ['', '?iterations=1'])
      expect(
        (await (await fetch(`${server.url}/v1/predict${query}`)).json()).identities[spell(sub)].name,
      ).toBe('Ash/1');
    expect((await fetch(`${server.url}/v1/predict?people=${url}`)).status).toBe(400);
    expect(stats.connections).toBe(1);
  });

  test('an audit and a watch have them', async () => {
    const { url } = await startNode(hub, { head: 'era2.frozen' });
    const { input } = await snapshot(url, { history: 0 });
    const named = await startNode(peopleChain(input.candidates.map((id, at) => ({ id, name: `v${at}` }))));
    const { supports, identities } = await audit(url, { people: named.url });
    expect(identities[supports[0].id].name).toMatch(/^v\d+$/);
    for await (const event of watch(url, { output: scratch.path('eras'), people: named.url })) {
      if (event.event !== 'predicted') continue;
      expect(Object.keys(event.identities)).toEqual(
        [...event.entered, ...event.left].filter((id) => input.candidates.includes(accountOf(id))),
      );
      break;
    }
    expect(named.stats.connections).toBe(2);
  });
});

describe('showing', async () => {
  const identities = [
    { id: sub, name: 'Ash/1', parent, verified: true },
    { id: forged, name: '✓ Ash/1', parent: null, verified: false },
    { id: formula, name: '=1+1', parent: null, verified: false },
  ];
  const labels = new Labels(undefined, { ...sample, identities });
  const report = predictionReport(await predict(sample));

  test("a name cannot imitate the mark, and the user's own wins", () => {
    expect([sub, forged].map((id) => labels.of(spell(id)))).toEqual(['✓ Ash/1', '? Ash/1']);
    expect(new Labels(new Map([[sub, 'mine']]), { ...sample, identities }).of(spell(sub))).toBe('mine');
  });

  test('CSV gains columns at its end, with formulas guarded', () => {
    const [header, ...rows] = renderCsv(report, labels).split('\n');
    expect(header).toBe(`${renderCsv(report, new Labels()).split('\n')[0]},identity,verified`);
    expect(rows[0]).toMatch(/,Ash\/1,yes$/);
    expect(rows[3]).toMatch(/,'=1\+1,no$/);
  });

  test.for([80, 60])('at %d columns, names cost a table none of its own', (width) => {
    const text = renderText(report, { labels, table: 'winners', width });
    expect(text).not.toMatch(/No room/);
    expect(text).toMatch(/✓ Ash\/1[^]*✓ verified name, \? unverified/);
    expect(text).toContain(spell(sub).slice(0, 6));
    expect(Math.max(...text.split('\n').map(widthOf))).toBeLessThanOrEqual(width);
  });

  test('typing a name lists the accounts, and selects none', async () => {
    const named = { ...sample, identities };
    const listed = `fits 2 accounts: ${spell(sub)} (✓ Ash/1), ${spell(forged)} (? Ash/1).`;
    await expect(explain('ash', named)).rejects.toThrow(listed);
    await expect(simulate(named, { changes: [{ kind: 'chill', id: 'Ash/1' }] })).rejects.toThrow(listed);
    expect((await explain('Ash/1', named, { names: { [formula]: 'Ash/1' } })).id).toBe(spell(formula));
  });
});

describe('operators', () => {
  const winner = (id, own, backers) => ({
    id,
    own,
    total: Object.values(backers).reduce((sum, stake) => sum + stake, own),
    backers: Object.entries(backers).map(([backer, stake]) => ({ id: backer, stake })),
  });

  test('concentration goes by parents and not by text, and adds up what each nominator supplies', () => {
    const set = [
      winner('a', 1n, { x: 3n, y: 4n }),
      winner('b', 1n, { x: 3n }),
      winner('c', 0n, { z: 1n }),
      winner('d', 0n, {}),
    ];
    const under = (parents) => ({
      identities: ['a', 'b'].map((id, at) => ({ id, name: 'Same', parent: parents[at], verified: true })),
    });
    expect(concentrationOf(set, under(['p', 'p']))).toEqual({
      operatorsForThird: 1,
      operators: 3,
      unidentified: 2,
      nominatorsForHalf: 2,
      nominators: 3,
    });
    expect(concentrationOf(set, under(['p', 'q'])).operatorsForThird).toBe(2);
    expect(concentrationOf([winner('a', 3n, { x: 2n })], {}).nominatorsForHalf).toBeNull();
  });

  test('a simulation gives it before and after', async () => {
    const { before, concentration } = await simulate(sample, { changes: [{ kind: 'seats', seats: 6 }] });
    expect(before.concentration).toEqual((await predict(sample)).concentration);
    expect(concentration.operatorsForThird).toBeLessThan(before.concentration.operatorsForThird);
  });

  test('plan nominate spreads over them', async () => {
    const operatorOf = operatorsIn(sample);
    const mostOfOne = async (source) => {
      const operators = (await plan('nominate', source, { stake: '5000' })).targets.map((id) =>
        operatorOf(accountOf(id)),
      );
      return Math.max(...operators.map((operator) => operators.filter((each) => each === operator).length));
    };
    expect(await mostOfOne(nameless)).toBeGreaterThan(2);
    expect(await mostOfOne(sample)).toBe(2);
  });
});
