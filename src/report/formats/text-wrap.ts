// Text as a terminal measures it: a CJK character or an emoji takes two columns.
import stringWidth from 'string-width';
import { looksLikeAddress } from '../../model/accounts.js';

const isAscii = (text: string): boolean => /^[ -~]*$/.test(text);

/** The general measure takes a while to start, and nearly every cell is ASCII. */
export const widthOf = (text: string): number => (isAscii(text) ? text.length : stringWidth(text));

export const widest = (texts: readonly string[]): number =>
  texts.reduce((most, text) => Math.max(most, widthOf(text)), 0);

/** With any sign, brackets and short suffix: `(-1,000.5%),` or `1.5M`. */
export const isNumber = (word: string): boolean => /\d/.test(word) && /^\P{L}+\D{0,8}$/u.test(word);

/** Cuts from the middle, since the ends are what people know an address by. */
export function shortened(text: string, width: number): string {
  if (widthOf(text) <= width) return text;
  const characters = isAscii(text)
    ? [...text]
    : Array.from(new Intl.Segmenter().segment(text), ({ segment }) => segment);
  const head = fitting(characters, Math.floor(width / 2)).join('');
  const tail = fitting(characters.reverse(), width - 1 - widthOf(head));
  return `${head}…${tail.reverse().join('')}`;
}

function fitting(characters: readonly string[], width: number): string[] {
  let count = 0;
  for (let used = 0; count < characters.length && (used += widthOf(characters[count])) <= width;) count++;
  return characters.slice(0, count);
}

/** Breaks at spaces, but not between a number and its `unit`. A word too long for a line is left to `fit`. */
export function wrapped(
  text: string,
  width: number,
  unit: string,
  fit: (word: string, width: number) => string,
): string[] {
  if (widthOf(text) <= width) return [text];
  const lines: string[] = [];
  for (const phrase of phrasesOf(text, unit)) {
    const pieces = widthOf(phrase) <= width ? [phrase] : phrase.split(' ').map((word) => fit(word, width));
    for (const piece of pieces) {
      const longer = `${lines.at(-1)} ${piece}`;
      if (lines.length > 0 && widthOf(longer) <= width) lines[lines.length - 1] = longer;
      else lines.push(piece);
    }
  }
  return lines;
}

/** The words, with each number joined to its unit. */
export function phrasesOf(text: string, unit: string): string[] {
  const phrases: string[] = [];
  text.match(/[^ ]+/g)?.forEach((word, at, words) => {
    const isUnit = [unit, 'planck'].includes(word.replace(/[).,;:?]+$/, ''));
    if (isUnit && at > 0 && isNumber(words[at - 1])) phrases[phrases.length - 1] += ` ${word}`;
    else phrases.push(word);
  });
  return phrases;
}

/** It hangs from `marker`. A long path, link or call stays whole, so that it can be copied. */
export function wrappedSentence(text: string, width: number, unit: string, marker = ''): string {
  const fit = (word: string, room: number): string =>
    looksLikeAddress(word.replace(/^\W+|\W+s?$/g, '')) ? shortened(word, room) : word;
  const lines = wrapped(text, width - marker.length, unit, fit);
  return marker + lines.join(`\n${' '.repeat(marker.length)}`);
}
