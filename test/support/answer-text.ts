export const headlineOf = (text) => text.split('\n')[0];

export const warningsOf = (text) =>
  text.split('\n').flatMap((line) => (line.startsWith('! ') ? line.slice(2) : []));

/** A table is a block whose title is followed by an indented line. Warnings and facts count as words. */
export function wordsOutsideTables(text) {
  const blocks = text.split('\n\n').filter((block, at) => at === 0 || !/^\S.*\n {2}\S/.test(block));
  return blocks
    .join(' ')
    .split(/\s+/)
    .filter((word) => /[\p{L}\d]/u.test(word)).length;
}
