import { encodeSnapshot } from '../files/snapshot-format.js';
import type { Snapshot } from '../model/snapshot.js';
import { snapshotReport, snapshotSummary } from '../report/snapshot/snapshot.js';
import { LOCAL } from './options/option.js';
import { HISTORY_OPTIONS, historyNeeds, SOURCE_OPTIONS } from './options/source.js';
import { pathToWrite } from './options/staking-kinds.js';
import { defineQuestion, type Answer } from './question.js';
import * as reply from './replies.js';

export const question = defineQuestion({
  name: 'snapshot',
  summary: 'Save the input of an election, and its outcome if it has one',
  options: {
    output: {
      ...pathToWrite,
      help: 'The file to write, gzipped if it ends in .gz',
      alias: 'o',
      isRequired: 'cli',
      only: LOCAL,
    },
    ...SOURCE_OPTIONS,
    ...HISTORY_OPTIONS,
  },
  source: 'required',
  output: 'json',
  examples: [
    ['polkadot -o next.json.gz', 'Read once, then ask many questions offline'],
    ['wss://archive.example --era 2000 -o era-2000.json.gz', 'All that an audit of that era needs'],
  ],
  reply: reply.named(
    'Snapshot',
    reply.record({ format: { const: 'phragmen-snapshot' }, version: reply.integer }),
  ),

  async answer({ output, ...options }, context): Promise<Answer<Snapshot>> {
    const read = await context.withSource(options, (open) =>
      // A copy of a file loses nothing unasked.
      open.read(
        options.era,
        open.kind === 'node' ? historyNeeds(options) : { history: options.history ?? Infinity },
      ),
    );
    const snapshot = context.toSave(read);
    return {
      result: snapshot,
      withRemarks: (remarks) => ({
        ...snapshot,
        notes: [...snapshot.notes, ...remarks.map(({ message }) => message)],
      }),
      view() {
        const summary = snapshotSummary(snapshot, output ?? '');
        return { report: snapshotReport(summary), json: summary };
      },
      files: output === undefined ? undefined : [{ path: output, text: encodeSnapshot(snapshot) }],
      body: () => encodeSnapshot(snapshot),
    };
  },
});
