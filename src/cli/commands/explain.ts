import { explanationReport } from '../../report/explanation.js';
import { command } from '../command.js';
import { ERA_FLAGS, INCENTIVE_FLAGS, incentiveOf, OUTPUT_FLAGS, RUN_FLAGS, SOURCE } from '../flags.js';
import { Output } from '../output.js';
import { showProgress } from '../terminal.js';

export const explainCommand = command(
  'explain <account> [source]',
  'Why a validator, a nominator or a pool fares as it does',
  (parser) =>
    parser
      .positional('account', {
        type: 'string',
        demandOption: true,
        describe: 'An address in any SS58 prefix or in hex, or pool:ID',
      })
      .positional('source', SOURCE)
      .options({ ...ERA_FLAGS, ...RUN_FLAGS, ...INCENTIVE_FLAGS, ...OUTPUT_FLAGS })
      .example('$0 explain ADDRESS polkadot', 'Will it win, or will its stake be active?')
      .example('$0 explain pool:1', 'A nomination pool, on the bundled sample'),
  async (argv) => {
    const output = new Output(argv);
    const { explain } = await import('../../operations/explain.js');
    const explanation = await explain(argv.account, argv.source, {
      ...argv,
      incentive: incentiveOf(argv),
      onProgress: showProgress,
    });
    await output.write(explanation, explanationReport(explanation));
  },
);
