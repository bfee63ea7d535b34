import { join } from 'node:path';
import type { Prediction } from '../../analysis/predict.js';
import { makeFolder, writeAtomically } from '../../files/disk/write.js';
import { toJsonWithBareIntegers } from '../../files/json.js';
import { predict } from '../../operations/predict.js';
import { minerFiles } from '../../report/miner-format.js';
import { predictionReport } from '../../report/prediction.js';
import { flag, text } from '../arguments.js';
import { command } from '../command.js';
import { DETAIL_FLAGS, ERA_FLAGS, incentiveOf, PAGE_FLAGS, RUN_FLAGS, SOURCE } from '../flags.js';
import { Output } from '../output.js';
import { showProgress, tell } from '../terminal.js';

export const predictCommand = command(
  'predict [source]',
  'Who wins the next election, and with what support',
  (parser) =>
    parser
      .positional('source', SOURCE)
      .options({ ...ERA_FLAGS, ...RUN_FLAGS, ...DETAIL_FLAGS, ...PAGE_FLAGS })
      .option('miner-files', {
        ...flag('miner-files', "Also write the staking miner's two prediction files to this folder", text),
        group: 'Output:',
      })
      .example('$0 predict polkadot', 'The next era on Polkadot')
      .example(
        '$0 predict kusama --like-last-era --html next.html',
        'As the last winning miner would, with a page to send',
      )
      .example('$0 predict election.json --trace', 'An election written by hand, round by round'),
  async (argv) => {
    const output = new Output(argv);
    const { nominators, ...prediction } = await predict(argv.source, {
      ...argv,
      incentive: incentiveOf(argv) ?? argv.incentive,
      nominators: argv.minerFiles !== undefined,
      onProgress: showProgress,
    });
    if (argv.minerFiles !== undefined) await writeMinerFiles(argv.minerFiles, { ...prediction, nominators });
    await output.write(prediction, predictionReport(prediction), (charts) => charts.ofPrediction(prediction));
  },
);

async function writeMinerFiles(folder: string, prediction: Prediction): Promise<void> {
  await makeFolder(folder);
  for (const [name, content] of Object.entries(minerFiles(prediction))) {
    const path = join(folder, `${name}_prediction.json`);
    await writeAtomically(path, `${toJsonWithBareIntegers(content, 2)}\n`);
    tell(`Wrote ${path}`);
  }
}
