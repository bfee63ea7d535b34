import { provenanceOf, queueMissing } from '../../analysis/provenance.js';
import { counted } from '../../messages/words.js';
import { snapshot } from '../../operations/snapshot.js';
import { printable } from '../../report/cells.js';
import { renderJson } from '../../report/json.js';
import { Labels } from '../../report/labels.js';
import { whereAndWhen } from '../../report/phrases.js';
import { flag, text } from '../arguments.js';
import { command } from '../command.js';
import { ERA_FLAGS, JSON_FLAGS } from '../flags.js';
import { checkNoInputIsOverwritten } from '../overwrite.js';
import { printAll, showProgress, tell } from '../terminal.js';

export const snapshotCommand = command(
  'snapshot <source>',
  'Save the input of an election, and its outcome if it has one',
  (parser) =>
    parser
      .positional('source', {
        type: 'string',
        describe: "A node's URL, a network (polkadot, kusama, westend) or a file",
      })
      .option('output', {
        ...flag('output', 'The file to write, gzipped if it ends in .gz', text),
        alias: 'o',
        demandOption: true,
      })
      .options({ ...ERA_FLAGS, ...JSON_FLAGS })
      .example('$0 snapshot polkadot -o next.json.gz', 'Read once, then ask many questions offline')
      .example(
        '$0 snapshot wss://archive.example --era 2000 -o era-2000.json.gz',
        'All that an audit of that era needs',
      ),
  async (argv) => {
    checkNoInputIsOverwritten(argv);
    const saved = await snapshot(argv.source, { ...argv, onProgress: showProgress });
    const { input, staking, outcome, chain } = saved;
    const summary = {
      file: argv.output,
      ...provenanceOf(saved, chain && input && !staking ? [queueMissing()] : []),
      candidates: input?.candidates.length ?? null,
      voters: input?.voters.length ?? null,
      hasOutcome: outcome !== null,
    };
    const parts = [
      input
        ? `${counted(input.candidates.length, 'candidate')} and ${counted(input.voters.length, 'voter')}`
        : 'no input',
      ...(outcome ? ['with the outcome'] : []),
    ];
    await printAll(
      argv.json
        ? renderJson(summary, new Labels())
        : [`${printable(`${whereAndWhen(summary)}: ${parts.join(', ')}. Saved to ${argv.output}`)}\n`],
    );
    for (const { message } of summary.warnings) tell(`Warning: ${message}`);
  },
);
