import { predict } from '../../src/index.js';
import { grouped } from '../../src/messages/words.js';
import { USUAL } from './engine.js';
import {
  firstCall,
  measure,
  printCost,
  printHeading,
  repeat,
  timeMiner,
  type Measurement,
} from './harness.js';
import type { Inputs } from './inputs.js';

export async function benchStrategies(
  { election, snapshotFile, dayFiles }: Inputs,
  rounds: number,
): Promise<void> {
  const { winners, waiting } = await predict(snapshotFile);
  /** In turns with the miner, since a shared machine's speed drifts from one minute to the next. */
  const inTurns = (work: () => Measurement): { runs: Measurement[]; miner: number } => {
    const pairs = repeat(rounds, () => ({ miner: timeMiner(election, USUAL).ms, run: work() }));
    return { runs: pairs.map(({ run }) => run), miner: Math.min(...pairs.map(({ miner }) => miner)) };
  };
  const ask = (work: string, atMost: number, name: string, ...accounts: string[]): string => {
    const { runs, miner } = inTurns(() => measure('question', 1, snapshotFile, name, ...accounts));
    printCost(work, firstCall(runs), miner, atMost);
    return runs[0].answer;
  };
  const middling = waiting[waiting.length >> 1].id;
  // Every second of the waiting, from near to far, and the winners most at risk.
  const listed = [...waiting.filter((_, at) => at % 2 === 0), ...winners.slice(-25)]
    .map(({ id }) => id)
    .sort();

  printHeading('Strategies, first call once loaded', 'One miner run');
  ask('`explain`, a winner', 0.5, 'explain', winners[winners.length >> 1].id);
  // From the first round to the last.
  const sixteen = Array.from(
    { length: 16 },
    (_, at) => winners[Math.round((at * (winners.length - 1)) / 15)].id,
  );
  ask('`explain --accounts`, sixteen winners', 1, 'accounts', ...sixteen);
  ask('`explain`, a waiting candidate', 0.2, 'explain', middling);
  ask('`explain`, a nominator', 0.2, 'explain', winners[0].backers[0].id);
  ask('`explain`, a nominator, with its range', 1, 'range', winners[0].backers[0].id);
  ask('`simulate`', 0.2, 'simulate', middling);
  ask('`plan stake`', 0.2, 'stake', middling);
  ask('`plan stake`, with the safe amount', 6, 'safe-stake', middling);
  ask(`\`plan stake --waiting\`, ${waiting.length} candidates`, 3, 'waiting');
  const counts = JSON.parse(
    ask(`\`plan spread\`, ${listed.length} validators`, 3, 'spread', ...listed),
  ) as Record<string, number>;
  const { runs: diffs, miner } = inTurns(() => measure('diff', 1, ...dayFiles));
  const { changed, reasons } = JSON.parse(diffs[0].answer) as { changed: number; reasons: string[] };
  if (reasons.includes('unfinished'))
    throw new Error('The diff gave up on a seat, so its time says nothing.');
  printCost(
    `\`diff\`, ${grouped(changed)} changes that move ${reasons.length} validators`,
    firstCall(diffs),
    miner,
    3,
  );
  console.log(
    `\nOf those ${listed.length}, ${counts.unchanged} win already. With 20M tokens, the plan elects ${counts.plan}, one account naming the first 16 elects ${counts.oneAccount}, and an equal split ${counts.equalSplit}.`,
  );
}
