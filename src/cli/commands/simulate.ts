import { writeScenario } from '../../files/disk/documents.js';
import { InputError } from '../../messages/errors.js';
import { prepare } from '../../operations/prepare.js';
import { comparisonReport, simulationReport } from '../../report/simulation.js';
import { flag, repeatable, wholeOrRange } from '../arguments.js';
import { CHANGE_FLAGS, changesOf } from '../change-flags.js';
import { command } from '../command.js';
import {
  DETAIL_FLAGS,
  ERA_FLAGS,
  incentiveOf,
  METHOD_FLAGS,
  PAGE_FLAGS,
  SAVE_FLAGS,
  SOURCE,
} from '../flags.js';
import { Output } from '../output.js';
import { showProgress } from '../terminal.js';

const CHANGES = {
  scenario: repeatable(
    "A file of changes: our JSON, a peer's overrides, or a CSV. Several appear side by side",
  ),
  ...CHANGE_FLAGS,
  seats: flag('seats', 'A number of seats, or a range to sweep such as 500..700:50', wholeOrRange),
  'ignore-rules': { type: 'boolean', describe: 'Make even the changes that the chain would refuse' },
} as const;

export const simulateCommand = command(
  'simulate [source]',
  'What changes if stakes, nominations, validators or seats do',
  (parser) =>
    parser
      .positional('source', SOURCE)
      .options(CHANGES)
      .group(Object.keys(CHANGES), 'Changes:')
      .options({ ...ERA_FLAGS, ...METHOD_FLAGS, ...DETAIL_FLAGS, ...PAGE_FLAGS, ...SAVE_FLAGS })
      .example(
        '$0 simulate polkadot --nominate me=1.5M@ADDRESS,ADDRESS',
        'A new nominator with 1,500,000 DOT',
      )
      .example('$0 simulate --seats 50..70:5', 'A sweep of seats, on the bundled sample')
      .example('$0 simulate next.json.gz --scenario a.csv --scenario b.json', 'Two scenarios side by side'),
  async (argv) => {
    const output = new Output(argv);
    const { scenario: files = [], seats, save } = argv;
    const sweep = typeof seats === 'object' ? seats : undefined;
    const isComparison = files.length > 1 || sweep !== undefined;
    if (isComparison && save !== undefined)
      throw new InputError('--save takes one scenario, not several or a sweep.');

    const prepared = await prepare(argv.source, {
      ...argv,
      seats: typeof seats === 'object' ? undefined : seats,
      incentive: incentiveOf(argv) ?? argv.incentive,
      onProgress: showProgress,
    });
    const changes = changesOf(argv, prepared.snapshot);
    if (files.length + changes.length === 0 && seats === undefined)
      prepared.warn('No change was given. See --help for the flags, or give --scenario FILE.');
    const { simulatePrepared } = await import('../../operations/simulate.js');
    const simulations = simulatePrepared(
      { ...prepared, options: { ...prepared.options, changes } },
      files,
      sweep,
    );
    if (isComparison)
      return output.write(simulations, comparisonReport(simulations), (charts) =>
        charts.ofComparison(simulations),
      );

    const [simulation] = simulations;
    if (save !== undefined)
      await writeScenario(save, { name: simulation.name ?? undefined, changes: simulation.changes });
    await output.write(simulation, simulationReport(simulation), (charts) => charts.ofSimulation(simulation));
  },
);
