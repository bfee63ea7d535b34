import { expect } from 'vitest';
import { watch } from '../../src/index.js';

/** Runs a watch, and gives a function that waits for its next events. */
export const follower =
  (scratch) =>
  (url, folder, options = {}) => {
    const stop = new AbortController();
    const notices = [];
    const events = watch(url, {
      output: scratch.path(folder),
      signal: stop.signal,
      onNotice: (notice) => notices.push(notice),
      ...options,
    });
    let pending = events.next();
    const next = async (count = 1) => {
      const seen = [];
      while (seen.length < count) {
        const { value } = await pending;
        pending = events.next();
        seen.push(
          [value.era, value.event, value.verdict, value.isStuck && 'stuck'].filter(Boolean).join(' '),
        );
      }
      return seen;
    };
    const hears = (pattern) => expect.poll(() => notices.join(), { interval: 20 }).toMatch(pattern);
    const end = async () => {
      stop.abort();
      expect(await pending).toEqual({ done: true, value: undefined });
    };
    return { next, hears, end };
  };
