// The thread that runs elections, so that the one that takes keys never waits for them.
import './no-eval.js';
import { parseSource } from '../../files/source-file.js';
import { HintedError, messageOf } from '../../messages/errors.js';
import { unpack } from '../parts/unpack.js';
import { Explorer } from './explorer.js';
import type { Opening, Reply, Request } from './protocol.js';

/** Without the advice on flags, even where the error has been given a place in front. */
function problemOf(error: unknown): string {
  for (let cause = error; cause instanceof Error; cause = cause.cause)
    if (cause instanceof HintedError) return messageOf(error).split(cause.message).join(cause.problem);
  return messageOf(error);
}

addEventListener(
  'message',
  ({ data: { snapshot, names, runsTrials } }: MessageEvent<Opening>) => {
    const opening = unpack(snapshot).then(
      (text) => new Explorer(parseSource(text), new Map(names), runsTrials),
    );
    addEventListener('message', ({ data: { method, args } }: MessageEvent<Request>) => {
      void opening
        .then((explorer): unknown => Reflect.apply(explorer[method].bind(explorer), null, args))
        .then(
          (result): Reply => ({ result }),
          (error: unknown): Reply => ({ error: problemOf(error) }),
        )
        .then((reply) => postMessage(reply));
    });
  },
  { once: true },
);
