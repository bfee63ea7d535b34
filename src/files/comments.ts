// Comments in lists and tables, as people mark them.
import { InputError } from '../messages/errors.js';

/** `#N/A` and `#REF!` are cells that a formula broke. */
const LEADING_MARK = /^(?:#(?!N\/A|[A-Z/0]+[!?])|\/\/|--|;)/;

/** A mark stands apart or straight after an address, so those in a URL are none. Nor is `#2` in a name. */
const TRAILING_MARK = /(?<=^|[\s,;]|[0-9A-Za-z]{40}[)`"'.]?)(?:#(?!\d|N\/A|[A-Z/0]+[!?])|\/\/)/;

export const startsWithMark = (text: string): boolean => LEADING_MARK.test(text);

export const isCodeFence = (line: string): boolean => /^```\w*$/.test(line);

/** As in `#1 Staking`, which is more often a name or a rank than a comment. */
export const startsWithNumberSign = (text: string): boolean => /^#\d/.test(text);

/** Where a `#` or `//` comment begins, or else the end of the text. */
export const commentStart = (text: string): number => TRAILING_MARK.exec(text)?.index ?? text.length;

/** Blanks C and HTML comments, and keeps their line breaks so that lines keep their numbers. */
export function withoutBlockComments(text: string): string {
  // Line comments are matched only so that an opener inside one opens nothing.
  const opener = /^[ \t]*(?:#(?!\d)|\/\/).*|(?<=^|[\s,;|]|[0-9A-Za-z]{40})\/\*|<!--/gm;
  let kept = '';
  let from = 0;
  for (let match = opener.exec(text); match; match = opener.exec(text)) {
    const [mark] = match;
    if (mark !== '/*' && mark !== '<!--') continue;
    const closer = mark === '/*' ? '*/' : '-->';
    const end = text.indexOf(closer, opener.lastIndex);
    if (end < 0) {
      const line = text.slice(0, match.index).split('\n').length;
      throw new InputError(
        `line ${line}: The comment that opens with ${mark} is never closed with ${closer}.`,
      );
    }
    kept += `${text.slice(from, match.index)} ${text.slice(match.index, end).replace(/[^\n]+/g, '')}`;
    from = opener.lastIndex = end + closer.length;
  }
  return kept + text.slice(from);
}
