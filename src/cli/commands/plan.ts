import { provenanceOf, type Provenance } from '../../analysis/provenance.js';
import { writeScenario } from '../../files/disk/documents.js';
import { InputError } from '../../messages/errors.js';
import type { Scenario } from '../../model/scenario.js';
import { prepare } from '../../operations/prepare.js';
import { nominationReport, spreadReport, stakeReport, waitingReport } from '../../report/plans.js';
import type { Report } from '../../report/report.js';
import { flag, percentage, text, whole } from '../arguments.js';
import { command, type Command } from '../command.js';
import {
  ERA_FLAGS,
  INCENTIVE_FLAGS,
  incentiveOf,
  OUTPUT_FLAGS,
  RUN_FLAGS,
  SAVE_FLAGS,
  SOURCE,
} from '../flags.js';
import { Output } from '../output.js';
import { showProgress, tell } from '../terminal.js';

const PLAN_FLAGS = { ...ERA_FLAGS, ...RUN_FLAGS, ...OUTPUT_FLAGS, ...SAVE_FLAGS };

async function finish(
  output: Output,
  save: string | undefined,
  result: Provenance & { scenario: Scenario },
  report: Report,
): Promise<void> {
  if (save !== undefined) await writeScenario(save, result.scenario);
  await output.write(result, report);
  if (save !== undefined) tell(`Wrote ${save}`);
}

const stake = command(
  'stake [validator] [source]',
  'The least stake that would elect a validator',
  (parser) =>
    parser
      .positional('validator', { type: 'string', describe: 'An address in any SS58 prefix or in hex' })
      .positional('source', SOURCE)
      .option('waiting', {
        type: 'boolean',
        describe: 'In place of a validator: that figure for every waiting candidate',
      })
      .options(PLAN_FLAGS)
      .example('$0 plan stake ADDRESS polkadot', 'What one validator needs')
      .example('$0 plan stake --waiting kusama --csv', 'What each waiting candidate needs'),
  async (argv) => {
    const { validator, waiting, save } = argv;
    if (waiting ? argv.source !== undefined : validator === undefined)
      throw new InputError('Give either a validator or --waiting.');
    // With no validator before it, the source is the first word.
    const source = waiting ? validator : argv.source;
    const { plan } = await import('../../operations/plan.js');
    const output = new Output({ ...argv, source });
    const { waiting: _waiting, validator: _validator, ...options } = { ...argv, onProgress: showProgress };
    if (!waiting && validator !== undefined) {
      const result = await plan('stake', source, { ...options, validator });
      return finish(output, save, result, stakeReport(result));
    }
    if (save !== undefined)
      throw new InputError('--save takes one plan. Name a validator in place of --waiting.');
    const prepared = await prepare(source, options);
    const plans = await plan('stake', prepared.snapshot, {
      ...prepared.options,
      waiting: true,
      at: undefined,
    });
    await output.write(plans, waitingReport(plans, provenanceOf(prepared.snapshot)));
  },
);

const spread = command(
  'spread [source]',
  'How to divide a budget to elect as many listed validators as it can',
  (parser) =>
    parser
      .positional('source', SOURCE)
      .options({
        budget: { ...flag('budget', 'The stake to divide, in tokens', text), demandOption: true },
        validators: {
          ...flag('validators', 'A file of validators: one a line, or a CSV', text),
          demandOption: true,
        },
        accounts: flag(
          'accounts',
          'The most accounts to use (default: one for each validator, if need be)',
          whole,
        ),
        margin: flag('margin', 'In percent: the plan should still work with this much less', percentage),
      })
      .options(PLAN_FLAGS)
      .example(
        '$0 plan spread polkadot --budget 20M --validators cohort.csv --margin 5',
        "A programme's delegation",
      ),
  async (argv) => {
    const { plan } = await import('../../operations/plan.js');
    const output = new Output(argv);
    const result = await plan('spread', argv.source, { ...argv, onProgress: showProgress });
    await finish(output, argv.save, result, spreadReport(result));
  },
);

const nominate = command(
  'nominate [source]',
  'Whom a nominator should name to stay active',
  (parser) =>
    parser
      .positional('source', SOURCE)
      .options({
        stake: { ...flag('stake', 'The stake, in tokens', text), demandOption: true },
        'max-commission': flag('max-commission', 'In percent (default: anything under 100)', percentage),
        validators: flag('validators', 'A file of validators to choose from', text),
      })
      .options({ ...PLAN_FLAGS, ...INCENTIVE_FLAGS })
      .example('$0 plan nominate polkadot --stake 5000 --max-commission 10', 'Targets for 5,000 DOT'),
  async (argv) => {
    const { plan } = await import('../../operations/plan.js');
    const output = new Output(argv);
    const result = await plan('nominate', argv.source, {
      ...argv,
      incentive: incentiveOf(argv),
      onProgress: showProgress,
    });
    await finish(output, argv.save, result, nominationReport(result));
  },
);

export const planCommand: Command = (parser) =>
  parser.command('plan', 'Work out the stake or the nominations that reach a goal', (plans) =>
    [stake, spread, nominate]
      .reduce((built, add) => add(built), plans)
      .recommendCommands()
      .demandCommand(1, 'Give a plan: stake, spread or nominate')
      .example('$0 plan stake --waiting', 'What each waiting candidate of the sample needs')
      .example('$0 plan spread --help', "A plan's own options and examples"),
  );
