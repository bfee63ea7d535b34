import { render } from 'preact';
import { messageOf } from '../../messages/errors.js';
import { BLOCKS } from '../../report/formats/html-document.js';
import { blockText, pageRoot } from '../parts/blocks.js';
import { unpack } from '../parts/unpack.js';
import type { Opening } from '../worker/protocol.js';
import { App } from './app.js';
import { Engine } from './engine.js';

const root = pageRoot();

function tell(words: string): void {
  render(
    <main>
      <h1 class="headline">{document.title}</h1>
      <p role="status">{words}</p>
    </main>,
    root,
  );
}

async function start(): Promise<void> {
  const names = JSON.parse(blockText(BLOCKS.names)) as Opening['names'];
  const [script, snapshot] = [await unpack(blockText(BLOCKS.worker)), blockText(BLOCKS.snapshot)];
  const [engine, oddsEngine] = [false, true].map(
    (runsTrials) => new Engine(script, { snapshot, names, runsTrials }),
  );
  render(<App engine={engine} oddsEngine={oddsEngine} directory={await engine.ask('directory', [])} />, root);
}

root.replaceChildren();
tell('Running the election…');
start().catch((error: unknown) => tell(`This page could not start. ${messageOf(error)}`));
