import { watch } from '../../operations/watch/watch.js';
import { printable } from '../../report/cells.js';
import { renderJsonLine } from '../../report/json.js';
import { eventInWords } from '../../report/watch.js';
import { flag, text } from '../arguments.js';
import { command } from '../command.js';
import { NAMED_FLAGS, NODE_FLAGS, RECIPE_FLAGS, SEARCH_FLAGS } from '../flags.js';
import { Output } from '../output.js';
import { print, tell, untilInterrupted } from '../terminal.js';

export const watchCommand = command(
  'watch <source>',
  'Save, predict and audit each election as it happens',
  (parser) =>
    parser
      .positional('source', {
        type: 'string',
        demandOption: true,
        describe: "A node's URL or a network (polkadot, kusama, westend)",
      })
      .option('output', {
        ...flag('output', 'The folder for snapshots and audits. Use it again to resume', text),
        alias: 'o',
        demandOption: true,
      })
      .options({ ...SEARCH_FLAGS, ...NODE_FLAGS, ...RECIPE_FLAGS, ...NAMED_FLAGS })
      .describe(
        'timeout',
        'Give up on a node after this many seconds with no progress (default: never, once begun)',
      )
      .example('$0 watch polkadot -o eras', 'One line for each event, until Ctrl-C')
      .example('$0 watch ws://127.0.0.1:9944 -o eras --json >> events.jsonl', 'The same for a program'),
  async (argv) => {
    const { labels } = new Output(argv);
    for await (const event of watch(argv.source, { ...argv, signal: untilInterrupted(), onNotice: tell })) {
      const time = new Date().toISOString();
      print(
        argv.json
          ? renderJsonLine({ time, ...event }, labels)
          : `${time}  ${printable(labels.within(eventInWords(event)))}\n`,
      );
    }
  },
);
