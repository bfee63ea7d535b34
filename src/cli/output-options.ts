import { inGroup, type Options } from '../questions/options/option.js';
import { text, toggle } from '../questions/options/plain-kinds.js';
import { pathToWrite } from '../questions/options/staking-kinds.js';
import type { Definition } from '../questions/question.js';

export const OUTPUT_OPTIONS = inGroup('Output', {
  json: { ...toggle, help: 'Write JSON, with amounts in planck' },
  csv: { ...toggle, help: 'Write the main table as CSV, with exact amounts' },
  table: { ...text, help: 'Write this table, whole, as text or with --csv' },
  details: { ...toggle, help: 'Also the method and assumptions' },
  all: { ...toggle, help: 'List every row' },
  html: { ...pathToWrite, help: 'Also write a self-contained page to this file' },
});

export function outputOptionsOf({ output }: Definition): Options {
  return output === 'page' ? OUTPUT_OPTIONS : output ? { json: OUTPUT_OPTIONS.json } : {};
}
