import { readPageAssets } from '../files/disk/page-assets.js';
import { peopleFor } from '../host/people/directory.js';
import { searchOnThread } from '../host/solver/searcher.js';
import { isNode, loadFile, openSource } from '../host/source.js';
import type { Snapshot } from '../model/snapshot.js';
import type { Host, OpenSource, SourceOptions } from '../questions/host.js';
import { completed, fittedTo } from '../questions/needs.js';
import type { WorkerSetup } from './job.js';

/** About a block. Requests in quick succession share one read of the head. */
const HEAD_IS_FRESH_MS = 6_000;

/** The one source that the server was started on. It has no disk, so no request can open anything else. */
export function servedHost({ source, nodeOptions }: WorkerSetup): Host {
  const isFile = typeof source === 'string' && !isNode(source);
  const withSource = openSource(isFile ? loadFile(source) : source);
  let latest: { key: string; withToday: boolean; until: number; read: Snapshot } | null = null;

  const remembering = (open: OpenSource, { at }: SourceOptions): OpenSource => ({
    ...open,
    async read(era, needs = {}) {
      const { withToday = true } = needs;
      const key = `${at} ${era}`;
      if (latest?.key === key && (latest.withToday || !withToday) && performance.now() <= latest.until) {
        const reused = await completed(latest.read, needs, open);
        if (reused) return fittedTo(needs, (latest.read = reused));
      }
      const read = await open.read(era, needs);
      // Only a hash names one block for good.
      const until = typeof at === 'string' ? Infinity : performance.now() + HEAD_IS_FRESH_MS;
      latest = { key, withToday: withToday || read.status === 'projected', read, until };
      return read;
    },
  });
  const people = peopleFor(source, nodeOptions);
  return {
    people: () => people,
    searcher: searchOnThread,
    pageAssets: () => readPageAssets('explore'),
    withSource: (options, use) =>
      withSource({ ...options, ...nodeOptions }, (open) =>
        use(open.kind === 'node' ? remembering(open, options) : open),
      ),
  };
}
