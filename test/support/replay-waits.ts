// What a test of a faulty node waits for, in place of a time that a busy machine could miss.
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { onTestFinished, vi } from 'vitest';

/** A `timeout` that no test reaches. */
export const NEVER = 9999;

/** Until the test ends, these move only by `vi.advanceTimersByTime`. Sockets still work. */
export function stopClock(toFake = ['performance', 'setTimeout', 'clearTimeout']) {
  vi.useFakeTimers({ toFake });
  onTestFinished(() => void vi.useRealTimers());
}

/** Moves a stopped clock until the promise settles, but only while `isIdle`, so that real work takes no time. */
export async function runClockUntil(promise, isIdle = () => true) {
  let isSettled = false;
  const settled = promise.finally(() => (isSettled = true));
  settled.catch(() => undefined);
  for (await nextTurn(); !isSettled; await nextTurn()) if (isIdle()) vi.advanceTimersByTime(10);
  return settled;
}

/** Resolves once this process has tried the port and found nothing listening. */
export function refusalAt(port) {
  return new Promise((resolve) => {
    const onSocket = ({ socket }) =>
      socket.once('error', (error) => error.code === 'ECONNREFUSED' && error.port === port && resolve());
    subscribe('net.client.socket', onSocket);
    onTestFinished(() => void unsubscribe('net.client.socket', onSocket));
  });
}
