import { describe, expect, test } from 'vitest';
import { prepareElection, run } from '../../src/analysis/run/prepared-election.js';
import { SAMPLES } from '../../src/host/samples.js';
import { audit, snapshot } from '../../src/index.js';
import { total } from '../support/elections.js';
import { account } from '../support/mock-chain.js';
import { codesOf } from '../support/snapshots.js';

const sample = await snapshot(SAMPLES.finished);

function exposureOf({ id, total, own, backers }) {
  const pages = backers.length > 0 ? [{ total: total - own, backers }] : [];
  return { id, total, own, nominatorCount: backers.length, pageCount: pages.length, pages };
}

/** The sample's era, as if a miner had won it with these options on this input. */
function minedWith(options, input = sample.input) {
  const { winners, score } = run(prepareElection({ ...sample, input }, options));
  return { ...sample, outcome: { exposures: winners.map(exposureOf), queuedScore: score } };
}

describe('the recipe', () => {
  test.for([
    { algorithm: 'seq-phragmen', iterations: 0, reduce: false },
    { algorithm: 'seq-phragmen', iterations: 3, reduce: true },
    { algorithm: 'phragmms', iterations: 0, reduce: false },
    { algorithm: 'phragmms', iterations: 4, reduce: true },
  ])('is found for %o', async (recipe) => {
    const result = await audit(minedWith(recipe));
    expect(result).toMatchObject({
      verdict: 'reproduced',
      recipe: { ...recipe, miner: 'signed' },
      onlyOnChain: [],
      onlyOurs: [],
    });
    expect(result.reference).toEqual({ recipe: result.recipe, score: result.score });
  });

  test('is the one with the fewest iterations, where several give the outcome', async () => {
    const mined = minedWith({ iterations: 400 });
    const { iterations } = (await audit(mined)).recipe;
    expect(minedWith({ iterations }).outcome).toEqual(mined.outcome);
    expect(minedWith({ iterations: iterations - 1 }).outcome).not.toEqual(mined.outcome);
  });

  test.for([2, 7])(
    "is found for the collators' solution over %d pages, with those that it leaves out",
    async (unsignedPages) => {
      const result = await audit(minedWith({ miner: 'unsigned', unsignedPages }));
      expect(result).toMatchObject({ verdict: 'reproduced', recipe: { miner: 'unsigned' }, unsignedPages });
      expect(result.withoutRewards).toBeGreaterThan(300);
      expect(result.findings.find(({ code }) => code === 'left-without-rewards').accounts).toHaveLength(
        result.withoutRewards,
      );
    },
  );

  test('is not sought past the time budget, and the audit says how far it got', async () => {
    const result = await audit(minedWith({ iterations: 9, reduce: true }), { searchTime: 0 });
    expect(result).toMatchObject({ verdict: 'feasible', recipe: null, search: { isComplete: false } });
    expect(result.findings.at(-1).message).toMatch(/up to 0 iterations.*time ran out/);
  });
});

test('a miner that shuts out a strong candidate is feasible, and the audit says what that cost', async () => {
  const [strongest] = run(prepareElection(sample, {})).winners;
  const result = await audit(
    minedWith(
      {},
      { ...sample.input, candidates: sample.input.candidates.filter((id) => id !== strongest.id) },
    ),
  );
  expect(result).toMatchObject({
    verdict: 'feasible',
    recipe: null,
    pjr: { passes: false, passesWhenBalanced: false },
  });
  expect(result.onlyOurs).toContain(result.pjr.suspect.id);
  expect(result.supports[0]).toMatchObject({ id: result.pjr.suspect.id, chain: 0n, ours: strongest.total });
  expect(result.maxMinOptimum).toBeGreaterThanOrEqual(result.score.minimalStake);
  expect(codesOf(result.findings)).toEqual(
    expect.arrayContaining(['shut-out', 'support-differs', 'max-min-gap', 'pjr-fails', 'recipe-not-found']),
  );
});

/** A copy of the sample with one exposure changed, and no queued score unless `change` brings it back. */
function altered(change) {
  const copy = structuredClone(sample);
  const exposure = copy.outcome.exposures.find(({ own, pages }) => own > 0n && pages[0]?.backers.length > 1);
  const addUp = () =>
    Object.assign(
      exposure,
      exposureOf({
        ...exposure,
        backers: exposure.pages[0].backers,
        total: exposure.own + total(exposure.pages[0].backers.map(({ stake }) => stake)),
      }),
    );
  copy.outcome.queuedScore = null;
  change({ copy, exposure, backers: exposure.pages[0].backers, addUp });
  return copy;
}

const BREACHES = {
  'backer-not-in-input': ({ backers }) => (backers[0].id = account('stranger')),
  'backer-did-not-nominate': ({ copy, backers, exposure }) => {
    const voter = copy.input.voters.find(({ id }) => id === backers[0].id);
    voter.targets = voter.targets.filter((id) => id !== exposure.id);
  },
  'stake-overspent': ({ backers, addUp }) => addUp(backers[0].stake++),
  'winner-not-candidate': ({ copy, exposure }) =>
    (copy.input.candidates = copy.input.candidates.filter((id) => id !== exposure.id)),
  'wrong-winner-count': ({ copy }) => copy.input.seats++,
  'total-mismatch': ({ exposure }) => exposure.total++,
  'page-total-mismatch': ({ exposure }) => exposure.pages[0].total++,
  'nominator-count-mismatch': ({ exposure }) => exposure.nominatorCount++,
  'page-count-mismatch': ({ exposure }) => exposure.pageCount++,
  'repeated-backer': ({ backers, addUp }) => addUp(backers.push({ id: backers[0].id, stake: 0n })),
  'too-many-backers': ({ copy }) => (copy.limits.maxBackers = 2),
  'score-mismatch': ({ copy }) =>
    (copy.outcome.queuedScore = { ...sample.outcome.queuedScore, sumStakeSquared: 1n }),
  'below-minimum-score': ({ copy }) => (copy.minimumScore = sample.outcome.queuedScore),
};

test.for(Object.keys(BREACHES))('%s alone makes an outcome infeasible', async (code) => {
  const { verdict, findings, recipe } = await audit(altered(BREACHES[code]));
  expect({ verdict, recipe }).toEqual({ verdict: 'infeasible', recipe: null });
  expect(codesOf(findings.filter(({ breach }) => breach))).toEqual([code]);
});

describe('a broken rule is a breach only where it binds', () => {
  const SUMS = ['total-mismatch', 'page-total-mismatch', 'nominator-count-mismatch', 'page-count-mismatch'];
  const EDGES = [
    'backer-not-in-input',
    'backer-did-not-nominate',
    'stake-overspent',
    'winner-not-candidate',
    'repeated-backer',
  ];

  test.for([
    ['governance', [...SUMS, 'too-many-backers'], /feasible|reproduced/],
    ['fallback', [...SUMS, ...EDGES], /feasible|reproduced/],
    [null, SUMS, /unverified/],
  ])('for the origin %s', async ([origin, binding, otherwise]) => {
    for (const [code, change] of Object.entries(BREACHES)) {
      const copy = altered(change);
      copy.outcome.origin = origin;
      const { verdict, findings } = await audit(copy, { searchTime: 0 });
      const breach = binding.includes(code);
      expect(findings.find((finding) => finding.code === code)).toMatchObject({ code, breach });
      expect(verdict, code).toMatch(new RegExp(`^(${breach ? 'infeasible' : otherwise.source})$`));
    }
  });
});

test('own stake is checked against the self-vote like any other', async () => {
  const { findings } = await audit(altered(({ exposure, addUp }) => addUp(exposure.own++)));
  expect(findings[0]).toMatchObject({ code: 'stake-overspent', breach: true });
});

test('an outcome that contradicts itself is infeasible even with no input', async () => {
  expect((await audit({ ...altered(BREACHES['total-mismatch']), input: null })).verdict).toBe('infeasible');
});

describe('a self-vote that the exposures lack', () => {
  const withoutSelfVote = altered(({ exposure, addUp }) => addUp((exposure.own = 0n)));

  test('is a finding and no breach', async () => {
    const { verdict, findings } = await audit(withoutSelfVote);
    expect(verdict).toBe('feasible');
    expect(findings[0]).toMatchObject({
      code: 'self-vote-left-out',
      breach: false,
      accounts: [expect.any(String)],
    });
  });

  test('is put back only for the runtime that is known to lose them', async () => {
    const auditOn = (specVersion) =>
      audit({
        ...withoutSelfVote,
        chain: { ...sample.chain, specVersion },
        outcome: { ...withoutSelfVote.outcome, queuedScore: sample.outcome.queuedScore },
      });
    const faulty = await auditOn(1_009_002);
    expect([faulty.verdict, faulty.findings[0].code]).toEqual(['reproduced', 'self-vote-lost-by-runtime']);
    expect((await auditOn(1_009_003)).verdict).toBe('infeasible');
  });
});
