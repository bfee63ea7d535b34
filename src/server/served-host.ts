import type { Snapshot } from '../model/snapshot.js';
import { isNode, loadFile, openSource } from '../operations/source.js';
import type { Host, OpenSource, SourceOptions } from '../questions/host.js';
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
    async read(era, { withToday = true } = {}) {
      const key = `${at} ${era}`;
      if (latest?.key !== key || (withToday && !latest.withToday) || performance.now() > latest.until) {
        const read = await open.read(era, { withToday });
        // Only a hash names one block for good.
        const mayChange = open.kind === 'node' && typeof at !== 'string';
        latest = {
          key,
          withToday: withToday || read.status === 'projected',
          read,
          until: mayChange ? performance.now() + HEAD_IS_FRESH_MS : Infinity,
        };
      }
      return latest.read;
    },
  });
  return {
    withSource: (options, use) =>
      withSource({ ...options, ...nodeOptions }, (open) => use(remembering(open, options))),
  };
}
