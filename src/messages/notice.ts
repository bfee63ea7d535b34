export interface Notice {
  /** For programs; it will not change. */
  code: string;
  message: string;
}

/** Hears of anything in a file that was passed over or guessed. */
export type Warn = (message: string) => void;
