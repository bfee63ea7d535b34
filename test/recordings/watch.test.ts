import { expect, test } from 'vitest';
import { scratchFolder } from '../support/files.js';
import { sharedRecording } from '../support/recordings.js';
import { startNode } from '../support/replay-node.js';
import { follower } from '../support/watch.js';

const follow = follower(scratchFolder());

test.for([Infinity, 256])(
  'a watch over rescue, on a node that keeps %d blocks, finds no breach',
  async (prune) => {
    const recording = sharedRecording('rescue');
    const node = await startNode(recording, { head: 'era1.before', prune });
    const watching = follow(node.url, `rescue-${prune}`);
    await watching.hears(/Watching/);
    const until = async (mark, last) => {
      node.clock.head = recording.marks[mark];
      for (;;) {
        const [seen] = await watching.next();
        if (seen.includes(last)) return seen;
      }
    };
    const verdicts = [];
    for (const era of [1, 2, 3, 4, 5]) {
      await until(`era${era}.frozen`, 'predicted');
      if (era === 4) await until('era4.stuck', 'stuck');
      if (era === 3 || era === 4) await until(`era${era}.retaken`, 'predicted');
      verdicts.push(await until(`era${era}.decided`, 'audited'));
    }
    await watching.end();
    expect(verdicts.join()).not.toMatch(/infeasible|unverified/);
    expect(verdicts[2]).toBe('3 audited reproduced');
  },
);
