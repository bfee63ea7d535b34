import { counted } from './words.js';

const UNITS = [
  { seconds: 86_400, name: 'day', written: /^d(?:ays?)?$/ },
  { seconds: 3_600, name: 'hour', written: /^h(?:ours?|rs?)?$/ },
  { seconds: 60, name: 'minute', written: /^m(?:in(?:ute)?s?)?$/ },
  { seconds: 1, name: 'second', written: /^s(?:ec(?:ond)?s?)?$/ },
  { seconds: 0.001, name: 'millisecond', written: /^ms$/ },
];

/** `90s`, `10 min` or `1h30m` in seconds, or `null` if it is no such thing. */
export function parseDuration(text: string): number | null {
  const written = text
    .toLowerCase()
    .replace(/(?<=[a-z])\s+|\s+(?=[a-z])/g, '')
    .trim();
  if (written.length > 40 || !/^(?:\d+(?:\.\d+)?[a-z]+)+$/.test(written)) return null;
  let total = 0;
  for (const [, number, word] of written.matchAll(/([\d.]+)([a-z]+)/g)) {
    const unit = UNITS.find((each) => each.written.test(word));
    if (!unit) return null;
    total += Number(number) * unit.seconds;
  }
  return total;
}

/** Rounded, in the largest unit of which there are two or more. */
export function describeDuration(seconds: number): string {
  const unit = UNITS.find((each) => each.seconds >= 1 && seconds >= 2 * each.seconds) ?? UNITS[3];
  return counted(Math.round(seconds / unit.seconds), unit.name);
}
