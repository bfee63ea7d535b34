// Writes an answer's next step as a command that can be pasted.
import { withoutUrlKeys } from '../chain/endpoint.js';
import { isSample } from '../host/samples.js';
import { networkNamed } from '../model/networks.js';
import { flagOf, type Options } from '../questions/options/option.js';
import type { Command } from '../report/report.js';
import type { Call } from './call.js';

/** The options that say which state is read, which every command with a next step takes. */
const OF_THE_SOURCE = ['at', 'people', 'names'];

/** These commands also take what shapes or changes the election. */
const WHAT_IFS = ['explain', 'optimize', 'plan stake', 'plan nominate'];
const WHAT_IF_GROUPS = ['Source', 'Recipe', 'Changes'];

/** Anything else is quoted, so that a shell takes it for text. */
const PLAIN_WORD = /^[\w@%+=:,./-]+$/;

const quoted = (word: string): string =>
  PLAIN_WORD.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;

/** With `isForOthers`, as in a report to send, this machine's paths and nodes become placeholders. */
export function commandWriter(
  options: Options,
  { source, given }: Call,
  isForOthers = false,
): (command: Command) => string {
  const isPublic = (text: string): boolean => isSample(text) || networkNamed(text) !== undefined;
  const hidden = (text: string, isLocal: boolean, placeholder: string): string =>
    text === '-' || (isForOthers && isLocal) || withoutUrlKeys(text) !== text.replace(/\/$/, '')
      ? placeholder
      : text;

  return ({ name, subject, flags = {} }) => {
    // Another era is asked about as it was.
    const keepsElection = WHAT_IFS.includes(name) && flags.era === undefined;
    const carried = Object.entries(options).flatMap(([key, { group = '', file, variable }]) => {
      const isKept =
        OF_THE_SOURCE.includes(key) || (keepsElection && WHAT_IF_GROUPS.includes(group) && key !== 'history');
      if (!isKept || variable || key in flags) return [];
      return [given[key]].flat().flatMap((value) => {
        if (typeof value !== 'string') return value === true ? [`--${flagOf(key)}`] : [];
        return [
          `--${flagOf(key)}`,
          hidden(value, file !== undefined || value.includes('://'), key.toUpperCase()),
        ];
      });
    });
    const words = [
      ...(subject === undefined ? [] : [subject]),
      ...(source === undefined ? [] : [hidden(source, !isPublic(source), 'SOURCE')]),
      ...Object.entries(flags).flatMap(([flag, value]) => [`--${flag}`, value]),
      ...carried,
    ];
    return `phragmen ${name} ${words.map(quoted).join(' ')}`;
  };
}
