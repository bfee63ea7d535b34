import { predictFrom } from '../analysis/predict/predict.js';
import type { Prediction } from '../analysis/summary/prediction.js';
import { toJsonWithBareIntegers } from '../files/json.js';
import { minerFiles } from '../report/predict/miner-format.js';
import { predictionReport } from '../report/predict/predict.js';
import { runContest } from './contest.js';
import { ERA_OPTIONS, readEra } from './era.js';
import { CLI } from './options/option.js';
import { text, toggle } from './options/plain-kinds.js';
import { DETAIL_OPTIONS, incentiveOf } from './options/recipe.js';
import { checkTime, CONTEST_OPTIONS } from './options/solvers.js';
import { HISTORY_OPTIONS, historyNeeds } from './options/source.js';
import { TRIAL_OPTIONS, withTrials } from './options/trials.js';
import { defineQuestion, type Answer, type OutputFile } from './question.js';
import * as reply from './replies.js';

export const question = defineQuestion({
  name: 'predict',
  summary: 'Who wins the next election, and with what support',
  options: {
    ...ERA_OPTIONS,
    odds: { ...toggle, help: "How safe each candidate's seat is", group: 'More' },
    ...TRIAL_OPTIONS,
    ...HISTORY_OPTIONS,
    ...DETAIL_OPTIONS,
    ...CONTEST_OPTIONS,
    minerFiles: {
      ...text,
      help: "Also write the staking miner's two prediction files to this folder",
      group: 'Output',
      only: CLI,
    },
  },
  output: 'page',
  examples: [
    ['polkadot', 'The next era on Polkadot'],
    ['kusama --like-last-era --html next.html', 'As the last winning miner would, with a page to send'],
    ['polkadot --odds', 'Which seats are safe, and which are not'],
    ['polkadot --contested', 'Which seats depend on the solver'],
    ['election.json --trace', 'An election written by hand, round by round'],
  ],
  reply: reply.prediction,

  async answer(asked, context): Promise<Answer<Prediction>> {
    checkTime(asked, asked.contested, '--contested');
    const hasOdds = asked.odds ?? asked.trials !== undefined;
    const { snapshot, options } = await readEra(
      hasOdds ? withTrials(asked) : { ...asked, trials: 0 },
      context,
      {
        withToday: false,
        ...(hasOdds && historyNeeds(asked)),
      },
    );
    const { minerFiles: folder, nominators: listsNominators } = options;
    const prediction = predictFrom(snapshot, {
      ...options,
      incentive: incentiveOf(options),
      nominators: listsNominators || folder !== undefined,
    });
    const { nominators: _nominators, ...withoutNominators } = prediction;
    const plain = listsNominators ? prediction : withoutNominators;
    const found = options.contested ? await runContest(snapshot, options, context) : null;
    return {
      result: found ? { ...plain, ...found.contest, warnings: [...plain.warnings, ...found.caveats] } : plain,
      view: (result) => ({
        report: predictionReport(result, asked.odds === true),
      }),
      files: folder === undefined ? undefined : minerFilesIn(folder, prediction),
    };
  },
});

const minerFilesIn = (folder: string, prediction: Prediction): OutputFile[] =>
  Object.entries(minerFiles(prediction)).map(([name, content]) => ({
    path: `${folder.replace(/\/+$/, '')}/${name}_prediction.json`,
    text: `${toJsonWithBareIntegers(content, 2)}\n`,
    makesFolder: true,
  }));
