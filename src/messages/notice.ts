import { CATALOGUE, type Level, type NoticeCode } from './catalogue.js';

export interface Notice<Code extends string = NoticeCode> {
  /** For programs; it will not change. */
  code: Code;
  message: string;
  /**
   * Absent for a caveat, which CSV holds too. A `remark` is about the run, and goes to standard error.
   * A `detail` repeats a field of the result.
   */
  level?: 'remark' | 'detail';
}

export const isCaveat = ({ level }: Notice): boolean => level === undefined;

export function levelOf({ code, level }: Notice): Level {
  const levels: Partial<Record<NoticeCode, Level>> = CATALOGUE;
  return level === 'detail' ? 'assumption' : (level ?? levels[code] ?? 'warning');
}

/** Hears of anything in a file that was passed over or guessed. */
export type Warn = (message: string) => void;

/** Each message once. */
export const distinct = (notices: readonly Notice[]): Notice[] => [
  ...new Map(notices.map((notice) => [notice.message, notice])).values(),
];
