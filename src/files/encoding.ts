import { hex } from '@scure/base';
import { InputError } from '../messages/errors.js';

/** The first bytes of files that people bring by mistake, and what to say. */
const NOT_TEXT: readonly [string, string][] = [
  ['504b0304', 'This is a zip archive or a spreadsheet workbook. Unzip it, or save the sheet as CSV.'],
  ['d0cf11e0', 'This is an old Office file. Save the sheet as CSV.'],
  ['7b5c7274', 'This is rich text (RTF). Save it as plain text.'],
  ['25504446', 'This is a PDF, not a text file.'],
  ['fffe0000', 'The file is in UTF-32. Save it as UTF-8.'],
  ['0000feff', 'The file is in UTF-32. Save it as UTF-8.'],
];

/** Decodes UTF-8, UTF-16 or a Windows code page into text with `\n` line endings and no byte-order mark. */
export function decodeText(bytes: Uint8Array, warn: (message: string) => void): string {
  const mistake = NOT_TEXT.find(([magic]) => hex.encode(bytes.subarray(0, 4)) === magic);
  if (mistake) throw new InputError(mistake[1]);

  const encoding = utf16Of(bytes) ?? 'utf-8';
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    if (encoding !== 'utf-8' || hex.encode(bytes.subarray(0, 3)) === 'efbbbf') {
      throw new InputError(
        `The file is not whole ${encoding.toUpperCase()} text. It is truncated or damaged.`,
      );
    }
    // Without `stream`, some releases of Node decode this as Latin-1, and lose the euro sign and curly quotes.
    text = new TextDecoder('windows-1252').decode(bytes, { stream: true });
    if (!text.includes('\0'))
      warn('It is not UTF-8, so it was read as Windows-1252. If a name looks wrong, save it as UTF-8.');
  }
  if (text.includes('\0')) throw new InputError('This is not a text file: it holds a zero byte.');
  // DOS tools end a file with Ctrl-Z.
  if (text.endsWith('\x1a')) text = text.slice(0, -1);
  return text.replace(/^\ufeff+/, '').replace(/\r\r\n|\r\n?/g, '\n');
}

/** By the byte-order mark, or else by the zero byte beside each ASCII character. */
function utf16Of(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | null {
  const mark = hex.encode(bytes.subarray(0, 2));
  if (mark === 'fffe') return 'utf-16le';
  if (mark === 'feff') return 'utf-16be';
  const start = bytes.subarray(0, 200);
  if (start.filter((byte) => byte === 0).length <= start.length / 8) return null;
  return start.indexOf(0) % 2 === 1 ? 'utf-16le' : 'utf-16be';
}
