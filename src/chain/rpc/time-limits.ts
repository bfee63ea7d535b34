const DEFAULT_TIMEOUT_MS = 60_000;

/** How long, with no timeout given, a node may keep us waiting by `Retry-After` between two answers. */
const LONGEST_WAIT_MS = 300_000;

/** What a node is allowed when there is another to turn to. */
const AMONG_OTHERS = { firstAnswerMs: 10_000, timeoutMs: 20_000, waitMs: 5_000 };

export interface TimeLimits {
  /** Without progress, before the node's first answer and after it. */
  firstAnswerMs: number;
  timeoutMs: number;
  /** Of waiting at the node's request, between two answers. */
  waitMs: number;
  /** Whether such a wait stops the timeout's clock. It does not stop one that the user set. */
  isWaitExcused: boolean;
}

export function timeLimitsFor(timeoutSeconds: number | undefined, isSoleNode: boolean): TimeLimits {
  const givenMs = timeoutSeconds === undefined ? undefined : timeoutSeconds * 1000;
  const timeoutMs = givenMs ?? (isSoleNode ? DEFAULT_TIMEOUT_MS : AMONG_OTHERS.timeoutMs);
  const waitMs = givenMs ?? LONGEST_WAIT_MS;
  return {
    firstAnswerMs: isSoleNode ? timeoutMs : Math.min(timeoutMs, AMONG_OTHERS.firstAnswerMs),
    timeoutMs,
    waitMs: isSoleNode ? waitMs : Math.min(waitMs, AMONG_OTHERS.waitMs),
    isWaitExcused: givenMs === undefined,
  };
}
