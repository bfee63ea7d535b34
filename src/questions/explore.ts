import { predictFrom } from '../analysis/predict/predict.js';
import { provenanceOf, type Provenance } from '../analysis/run/provenance.js';
import { withSeats } from '../analysis/state/seats.js';
import { encodeSnapshot } from '../files/snapshot-format.js';
import { InputError } from '../messages/errors.js';
import { exploreDocument } from '../report/formats/html-document.js';
import { reportOn } from '../report/parts/compose.js';
import { positionOf } from '../report/parts/source.js';
import { LOCAL } from './options/option.js';
import { NAME_OPTIONS } from './options/output.js';
import { RUN_OPTIONS } from './options/recipe.js';
import { HISTORY_OPTIONS, historyNeeds, SOURCE_OPTIONS } from './options/source.js';
import { pathToWrite } from './options/staking-kinds.js';
import { defineQuestion, type Answer } from './question.js';
import * as reply from './replies.js';

export interface Exploration extends Provenance {
  /** The whole page. */
  html: string;
}

export const question = defineQuestion({
  name: 'explore',
  summary: 'One offline page where anyone can find their account and try a change',
  options: {
    output: { ...pathToWrite, help: 'The page to write', alias: 'o', isRequired: 'cli', only: LOCAL },
    seats: RUN_OPTIONS.seats,
    ...SOURCE_OPTIONS,
    ...HISTORY_OPTIONS,
    names: {
      ...NAME_OPTIONS.names,
      help: 'Your names for accounts. Whoever gets the page can read them all',
    },
  },
  output: 'json',
  examples: [
    ['polkadot -o polkadot.html', 'To open, send, or put on any static host'],
    ['sample:seasons -o page.html', 'On the bundled sample that has a record'],
  ],
  reply: reply.text,

  async answer({ output, seats, ...options }, context): Promise<Answer<Exploration>> {
    if (!context.pageAssets) throw new InputError('No page can be made here.');
    const read = await context.withSource(options, (open) => open.read(options.era, historyNeeds(options)));
    if (seats !== undefined && read.outcome)
      throw new InputError(`The chain has decided era ${read.era}, so --seats cannot set its seats.`);
    const snapshot = withSeats(read, seats);
    // An election that cannot be run should fail here, and not in someone's browser.
    if (!snapshot.outcome) predictFrom(snapshot);

    const provenance = provenanceOf(snapshot, []);
    const title = provenance.chain === null ? 'Election' : `${provenance.chain}, ${positionOf(provenance)}`;
    const names = [...(context.names ?? [])];
    const html = await exploreDocument(
      title,
      encodeSnapshot(context.toSave(snapshot)),
      names,
      context.pageAssets(),
    );
    const headline = `Saved the page to ${output === '-' ? 'standard output' : output}`;
    const facts = [{ label: 'Size', value: `${(html.length / 1e6).toFixed(1)} MB` }];
    return {
      result: { ...provenance, html },
      view: ({ html: _html, ...summary }) => ({
        report: reportOn(summary, { title, headline, facts }),
        json: { file: output, ...summary },
      }),
      files: output === undefined ? undefined : [{ path: output, text: html }],
      body: () => html,
    };
  },
});
