// What a built package offers with no node, as lines. A field or a table is seen only if a question here fills it.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { answersOf } from './answers.js';
import { exportsOf } from './exports.js';
import { flagsOf } from './flags.js';
import { inScratchFolder } from './folder.js';
import { servedBy } from './server.js';

const ACCOUNTS = {
  WAITING: 'CdnAHZNL1dzwoaGG4AyWE2zex6KFGDZG1Rvcb79YHZuxnKq',
  WINNER: 'FXdh7hKYBUNNDqn3vQKSKKzbkaeFi3sXStDXATv4kkmUzBz',
  NOMINATOR: 'HXqNHoDh4VxjnysaXucRH2cguCwvxzkG1ZPs6zw12jb8yrq',
  VALIDATOR: 'GUTmHaFZ1AuF2a2AB627hm5KKJQJpnBsqySTNToc4TcET3r',
  OPERATOR: 'Ht69dAQXrTKnUZn3JLXrU3SUrUKCewrndgT7U8GZgE65VBH',
  /** In `sample:seasons`, as are the next two. */
  SLASHED: 'F6GAZt4meEEeZMPbKWqxz1qsaTkunS2R1W6EUpgy9uK9KYZ',
  SEATED: 'JKYgLpeDdz43Rsd6HvoQqiZFxKPNtn8TTgQJXqTuGMegDLn',
  STAKER: 'DgGtbcGJtN3MKK815WQTMQJncKBPjzN2GwDP9k2vH3HcKTe',
};

/** The list quotes these, so add a line and do not change one. */
const QUESTIONS = [
  'predict',
  'predict --trace --pjr --incentive --weights max-min --names COHORT',
  'predict --incentive',
  'predict --era 7',
  'predict --margins',
  'predict --seats 500',
  'predict --contested --time 0',
  'predict PLAIN --trace',
  'audit',
  'audit --margins --bound --time 0',
  'audit --last 2 --bound --time 0',
  'explain WAITING',
  'explain WINNER',
  'explain VALIDATOR',
  'explain NOMINATOR',
  'explain pool:1',
  'explain WAITING --contested --time 0',
  'explain WINNER --bond WAITING=2400',
  'explain SLASHED sample:seasons',
  'explain STAKER sample:seasons',
  'explain --accounts COHORT',
  'explain --accounts MIXED --contested --time 0',
  'explain --operator OPERATOR',
  'simulate --nominate me=500k@WAITING --nominate dust=1planck@WAITING --ignore-rules',
  'simulate --chill WINNER --unbond NOMINATOR=1 --margins --trace --pjr --incentive',
  'simulate --scenario BOND --scenario CHILL',
  'simulate --nominate me=500k@WAITING --seats 56..58:2',
  'simulate sample:seasons --nominate me=5000@SEATED',
  'simulate sample:seasons --scenario ON_SEATED --scenario ON_SLASHED',
  'simulate --chill-under 1000 --seats 500',
  'plan stake WAITING',
  'plan stake --waiting',
  'plan spread --budget 250k --validators COHORT',
  'plan spread --using STASHES --validators COHORT',
  'plan nominate --stake 5000',
  'plan nominate sample:seasons --stake 5000',
  'plan nominate sample:seasons --account pool:1',
  'validators',
  'diff',
  'diff --accounts MIXED',
  'optimize --time 0',
  'explore --output OUTPUT',
  'snapshot SAMPLE --output OUTPUT',
];

export const offlineSurfaceOf = (root: string): Promise<string[]> =>
  inScratchFolder(async (folder) => {
    const { WAITING, WINNER, NOMINATOR, SEATED, SLASHED } = ACCOUNTS;
    const write = (name: string, text: string): string => {
      writeFileSync(join(folder, name), text);
      return join(folder, name);
    };
    const scenario = (name: string, change: object): string =>
      write(`${name}.json`, JSON.stringify({ name, changes: [change] }));
    const words = {
      ...ACCOUNTS,
      COHORT: join(root, 'docs/examples/cohort.csv'),
      PLAIN: join(root, 'docs/examples/election.json'),
      SAMPLE: join(root, 'snapshots/hub-next-era.json.gz'),
      OUTPUT: join(folder, 'saved.json'),
      MIXED: write('mixed.txt', [WAITING, WINNER, NOMINATOR, 'pool:1'].join('\n')),
      STASHES: write('stashes.txt', [NOMINATOR, 'pool:1'].join('\n')),
      BOND: scenario('bond', { kind: 'bond', id: WAITING, amount: '2400' }),
      ON_SEATED: scenario('seated', { kind: 'nominate', id: 'me', stake: '5000', targets: [SEATED] }),
      ON_SLASHED: scenario('slashed', { kind: 'nominate', id: 'me', stake: '5000', targets: [SLASHED] }),
      CHILL: scenario('chill', { kind: 'chill', id: WINNER }),
    };
    const parts = await Promise.all([
      flagsOf(root),
      servedBy(root, words.SAMPLE, [WAITING, WINNER, NOMINATOR]),
      answersOf(root, QUESTIONS, words),
    ]);
    return [...exportsOf(root), ...parts.flat()];
  });
