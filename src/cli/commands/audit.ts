import { InputError } from '../../messages/errors.js';
import { audit } from '../../operations/audit.js';
import { auditRangeReport, auditReport } from '../../report/audit.js';
import { flag, text, wholeOrRange } from '../arguments.js';
import { command } from '../command.js';
import { EXIT } from '../exit-codes.js';
import { BLOCK_FLAGS, PAGE_FLAGS, RECIPE_FLAGS, SEARCH_FLAGS, SOURCE } from '../flags.js';
import { Output } from '../output.js';
import { showProgress } from '../terminal.js';

export const auditCommand = command(
  'audit [source]',
  'Whether an election on chain holds up, and how it was made',
  (parser) =>
    parser
      .positional('source', SOURCE)
      .options({
        era: flag('era', 'An era, or a range such as 3..7 (default: the latest decided)', wholeOrRange),
        input: flag('input', "A snapshot saved in time, to check the node's outcome against", text),
        strict: { type: 'boolean', describe: 'Exit with 1 unless every era is reproduced' },
        ...SEARCH_FLAGS,
      })
      .options({ ...BLOCK_FLAGS, ...RECIPE_FLAGS, ...PAGE_FLAGS })
      .example('$0 audit polkadot', 'The latest decided era')
      .example('$0 audit wss://archive.example --era 2000..2010 --strict', 'A range, on an archive node')
      .example('$0 audit kusama --input era-8600.json.gz', 'On a pruned node, with an input saved earlier'),
  async (argv) => {
    const output = new Output(argv);
    const { era } = argv;
    if (typeof era === 'object' && era.step !== undefined)
      throw new InputError('A range of eras takes no step.');
    const options = { ...argv, onProgress: showProgress };
    const result = await (typeof era === 'object'
      ? audit(argv.source, { ...options, era })
      : audit(argv.source, { ...options, era }));

    // Set first, so that it stands even if the reader of the output goes away.
    if (
      [result]
        .flat()
        .some(({ verdict }) => (argv.strict ? verdict !== 'reproduced' : verdict === 'infeasible'))
    ) {
      process.exitCode = EXIT.failedAudit;
    }
    if (Array.isArray(result))
      await output.write(result, auditRangeReport(result), (charts) => charts.ofAuditRange(result));
    else await output.write(result, auditReport(result), (charts) => charts.ofAudit(result));
  },
);
