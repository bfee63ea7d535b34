import { describe, expect, test } from 'vitest';
import { backtestOf, scoreEra } from '../../src/analysis/backtest/backtest.js';
import { backtest, InputError, NodeError, predict } from '../../src/index.js';
import { backtestReport } from '../../src/report/backtest/backtest.js';
import { textOf } from '../support/advice.js';
import { headlineOf, warningsOf, wordsOutsideTables } from '../support/answer-text.js';
import { expectFailure, phragmen, start } from '../support/cli.js';
import { mockHub, TOP_BAG, variant } from '../support/mock-chain.js';
import { starter, starterAnswers } from '../support/recordings.js';
import { rpcError, startNode } from '../support/replay-node.js';
import { codesOf } from '../support/snapshots.js';

const FEW = { trials: 10 };
const recording = starter();
/** The mark is of the block after. */
const ERA_1_STARTS = recording.marks['era1.active'] - 1;
const erasOf = ({ eras }) => eras.map(({ era }) => era);

describe('the scores', () => {
  const withIds = (ids) => [...ids].map((id) => ({ id }));
  const source = { ss58Prefix: null, spellings: {}, notes: [], limits: {}, block: null, token: null };
  const scored = (era, { last, elected, predicted, odds, origin = 'miner' }) =>
    scoreEra(
      {
        before: {
          ...source,
          input: { candidates: [...'ABCD'] },
          previous: last ? { winners: withIds(last) } : null,
        },
        decided: { ...source, era, outcome: { exposures: withIds(elected), origin } },
      },
      {
        winners: withIds(predicted),
        odds: odds.map(([share, outlook], at) => ({ id: 'ABCD'[at], share, outlook })),
      },
      null,
    );
  const odds = [
    [0.95, 'safe'],
    [0.5, 'likely'],
    [0.45, 'contested'],
    [0, 'out'],
  ];
  const result = backtestOf(
    [
      scored(1, { elected: 'AC', predicted: 'AB', odds }),
      scored(2, { last: 'CD', elected: 'AZ', predicted: 'AB', odds, origin: 'governance' }),
    ],
    20,
  );

  test('count seats, and a winner that was no candidate as a wrong one', () => {
    expect(result.eras).toMatchObject([
      { era: 1, seats: 2, right: 1, rightAsLastEra: null, newcomers: 0 },
      { era: 2, seats: 2, right: 1, rightAsLastEra: 0, newcomers: 1 },
    ]);
  });

  test('are means over every candidate of every era', () => {
    expect(result.candidates).toBe(8);
    expect(result.brier).toBeCloseTo((2 * 0.05 ** 2 + 2 * 0.5 ** 2 + 0.55 ** 2 + 0.45 ** 2) / 8, 12);
    expect(result.brierOfPlain).toBe(3 / 8);
    expect(result.outlooks.map(Object.values)).toEqual([
      ['safe', 2, 2],
      ['likely', 2, 0],
      ['contested', 2, 1],
      ['unlikely', 0, 0],
      ['out', 2, 0],
    ]);
    expect(result.shares.map(Object.values)).toEqual([
      [0, 2, 0],
      [0.05, 2, 1],
      [0.5, 2, 0],
      [0.95, 2, 2],
    ]);
  });

  test('are put in words, with the eras that no miner elected', () => {
    const text = textOf(backtestReport(result));
    expect(headlineOf(text)).toContain(
      'In era 2, predictions got 50% of seats right; assuming no change got 0%.',
    );
    expect(warningsOf(text)).toEqual(['The figures include era 2, which no miner elected.']);
    expect(text).toContain('66% less than a plain yes or no');
    expect(textOf(backtestReport({ ...result, brier: 0.75 }))).toContain('100% more than a plain');
    expect(textOf(backtestReport({ ...result, brierOfPlain: 0 }))).toMatch(/odds +more than a plain/);
  });
});

test('an era is predicted as `predict` would have at the block where the one before became active', async () => {
  const { url } = await startNode(recording);
  const at = ERA_1_STARTS;
  const [result, then] = [await backtest(url, { last: 1, ...FEW }), await predict(url, { at, ...FEW })];
  expect([(await predict(url, { at: at - 1 })).activeEra, then.activeEra]).toEqual([0, 1]);
  const [first, second] = await Promise.all([1, 2].map((era) => predict(url, { era })));
  const won = ({ id }) => second.winners.some((winner) => winner.id === id);
  expect(result.eras).toMatchObject([
    {
      era: 2,
      from: { number: at },
      seats: starterAnswers()[2].winners.length,
      right: then.winners.filter(won).length,
      rightAsLastEra: first.winners.filter(won).length,
      recipe: second.recipe,
    },
  ]);
  const squares = then.odds.map((odds) => (odds.share - won(odds)) ** 2);
  expect(result.brier).toBeCloseTo(squares.reduce((a, b) => a + b) / squares.length, 12);
  expect(result.warnings).toEqual([]);
});

test('it says that there are fewer eras than were asked for, in under 90 words', async () => {
  const { code, stdout } = await phragmen('backtest', (await startNode(recording)).url, '--trials', 10);
  expect(code).toBe(0);
  expect(headlineOf(stdout)).toMatch(/^In era 2, predictions got [\d.]+% of seats right/);
  expect(warningsOf(stdout)).toEqual([expect.stringMatching(/^Only 2 of 10 eras were tested/)]);
  expect(wordsOutsideTables(stdout)).toBeLessThan(90);
});

test('with no trials, it counts seats and has no odds', async () => {
  const result = await backtest((await startNode(recording)).url, { last: 1, trials: 0 });
  expect(result).toMatchObject({ eras: [{ era: 2 }], brier: null, outlooks: [], shares: [] });
  expect(textOf(backtestReport(result))).not.toMatch(/Brier|outlook/);
});

describe('where the election starts with the era', () => {
  const HUB = 'MultiBlockElection';
  const elect = (chain, era, block, winner) => {
    const round = era - 6;
    chain
      .at(block)
      .eras(era - 1, era)
      .set(`${HUB}.CurrentPhase`, variant('Snapshot', 1));
    chain.at(block + 5).set(`${HUB}.CurrentPhase`, variant('Export', 0));
    chain.at(block + 6).set(`${HUB}.CurrentPhase`, variant('Off'));
    return chain.set(`${HUB}.Round`, round + 1).exposure(era, winner, 100);
  };

  test('it predicts from the block that decided the era before, while stakers could still move', async () => {
    const chain = mockHub().validator('A', 100).validator('B', 10).list([TOP_BAG, 'A', 'B']);
    elect(chain.exposure(5, 'A', 100), 6, 10, 'A')
      .at(50)
      .bond('B', 500);
    const { eras } = await backtest((await startNode(elect(chain, 7, 100, 'B'))).url, { last: 1, ...FEW });
    expect(eras).toMatchObject([{ era: 7, from: { number: 16 }, seats: 1, right: 0, recipe: null }]);
  });

  test('it predicts nothing from staking that a move may have half copied', async () => {
    const chain = mockHub().set('Staking.ActiveEra', null).set('Staking.CurrentEra', null);
    chain.at(5).eras(5, 5).validator('A', 100).list([TOP_BAG, 'A']);
    const { url } = await startNode(elect(chain, 6, 10, 'A'));
    await expect(backtest(url, FEW)).rejects.toThrow('no earlier state to predict era 6 from');
  });
});

describe('a source without the past', () => {
  test('a sample is refused', async () => {
    expectFailure(await phragmen('backtest', 'sample:seasons'), 2, /needs an archive node/);
  });

  test('a pruned node is blamed, and not the chain', async () => {
    const { url } = await startNode(recording, { prune: 16 });
    const error = await backtest(url, FEW).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(/^The node has discarded the block that era 2 .* archive node\.$/);
  });

  test('a node that keeps some blocks gives the eras that it can', async () => {
    const prune = recording.head - ERA_1_STARTS + 1;
    const result = await backtest((await startNode(recording, { prune })).url, FEW);
    expect(erasOf(result)).toEqual([2]);
    expect(result.warnings).toEqual([
      { code: 'fewer-eras', message: expect.stringContaining('The node has discarded the block that era 1') },
    ]);
  });
});

describe('a run that is stopped', () => {
  const after = (eras, act) => (progress) => {
    if (progress.task === 'Testing eras' && progress.done === eras) act();
  };

  test('by its signal keeps the latest eras, or throws if it has none', async () => {
    const { url } = await startNode(recording);
    const stopped = (eras) => {
      const controller = new AbortController();
      const onProgress = after(eras, () => controller.abort(new Error('Enough')));
      return backtest(url, { last: 2, ...FEW, signal: controller.signal, onProgress });
    };
    const result = await stopped(1);
    expect(result.warnings).toEqual([
      { code: 'stopped-early', message: 'The backtest was stopped after 1 of 2 eras.' },
    ]);
    expect({ ...result, warnings: [] }).toEqual(await backtest(url, { last: 1, ...FEW }));
    await expect(stopped(0)).rejects.toThrow('Enough');
  });

  test('by its node keeps them too', async () => {
    const failing = async (eras) => {
      let isDown = false;
      const { url } = await startNode(recording, {
        intercept() {
          if (isDown) throw rpcError(-32601, 'Method not found');
        },
      });
      return backtest(url, { last: 2, ...FEW, onProgress: after(eras, () => (isDown = true)) });
    };
    const result = await failing(1);
    expect([erasOf(result), codesOf(result.warnings)]).toEqual([[2], ['stopped-early']]);
    expect(result.warnings[0].message).toMatch(/^The node failed after 1 of 2 eras\./);
    await expect(failing(0)).rejects.toThrow(NodeError);
  });

  test('by Ctrl-C prints them', async () => {
    const counting = await startNode(recording);
    await phragmen('backtest', counting.url, '--last', 1, '--trials', 10);
    const interruptedAt = async (call) => {
      const onCall = (calls) => calls === call && command.child.kill('SIGINT');
      const { url } = await startNode(recording, { onCall, hangEvery: call });
      const command = start(['backtest', url, '--trials', 10]);
      return command.ended;
    };
    const { code, stdout } = await interruptedAt(counting.stats.calls + 2);
    expect([code, warningsOf(stdout)]).toEqual([0, ['The backtest was stopped after 1 of 10 eras.']]);
    expectFailure(await interruptedAt(2), 2, /stopped before any era was done/);
  });
});
