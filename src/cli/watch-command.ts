import { localHost } from '../operations/source.js';
import { follow } from '../operations/watch/watch.js';
import { namesIn } from '../questions/ask.js';
import { readOptions } from '../questions/options/read.js';
import { WATCH } from '../questions/watch.js';
import { printable } from '../report/cells.js';
import { renderJsonLine } from '../report/json.js';
import { Labels } from '../report/labels.js';
import { eventInWords } from '../report/watch.js';
import type { Command } from './command.js';
import { printAll, tell, untilInterrupted } from './terminal.js';

export const command: Command = {
  definition: WATCH,
  async run({ source = '', given }) {
    const { values } = readOptions(WATCH.options, given, 'cli');
    const labels = new Labels(namesIn(values, localHost(source), (message) => tell(`Warning: ${message}`)));
    for await (const event of follow(source, { ...values, signal: untilInterrupted(), onNotice: tell })) {
      const time = new Date().toISOString();
      await printAll([
        given.json
          ? renderJsonLine(labels.addedTo({ time, ...event }))
          : `${time}  ${printable(labels.within(eventInWords(event)))}\n`,
      ]);
    }
  },
};
