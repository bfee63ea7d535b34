import type { Alert } from '../analysis/watch/alert.js';
import { localHost } from '../host/source.js';
import { parseId } from '../model/accounts.js';
import { namesIn } from '../questions/ask.js';
import { readOptions } from '../questions/options/read.js';
import { WATCH } from '../questions/watch.js';
import { printable } from '../report/formats/cells.js';
import { renderJsonLine } from '../report/formats/json.js';
import { Labels, type Named } from '../report/formats/labels.js';
import { eventInWords } from '../report/watch/event.js';
import { WatchNames } from '../watch/names.js';
import { follow } from '../watch/watch.js';
import type { Command } from './command.js';
import { printAll, tell, untilInterrupted } from './terminal.js';

export const command: Command = {
  definition: WATCH,
  async run({ source = '', given }) {
    const { values } = readOptions(WATCH.options, given, 'cli');
    const names = namesIn(values, localHost(source), (message) => tell(`Warning: ${message}`));
    const options = { ...values, signal: untilInterrupted(), onNotice: tell };
    const chainNames = new WatchNames(source, options);
    for await (const event of follow(source, options, names, chainNames)) {
      const labels = new Labels(names, event.event === 'alert' ? namedIn(event) : chainNames.named);
      const time = new Date().toISOString();
      await printAll([
        given.json
          ? renderJsonLine(event.event === 'alert' ? { time, ...event } : labels.addedTo({ time, ...event }))
          : `${time}  ${printable(labels.within(eventInWords(event)))}\n`,
      ]);
    }
  },
};

/** An alert brings the chain's names for its own accounts. */
function namedIn({ identities }: Alert): Named {
  const named =
    identities &&
    Object.entries(identities).map(([address, identity]) => ({ ...identity, id: parseId(address) }));
  return { identities: named, spellings: {}, ss58Prefix: null };
}
