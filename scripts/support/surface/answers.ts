import { parse } from 'csv-parse/sync';
import { answerTo, type Output } from './built.js';

/** What each word in capitals stands for. A path or a port differs from run to run, and a list must not. */
export type Words = Readonly<Record<string, string>>;

/** JSON fields are listed by command. Tables are listed by command line, since flags change their columns. */
export async function answersOf(root: string, questions: readonly string[], words: Words): Promise<string[]> {
  const lines: string[] = [];
  for (const line of questions) {
    const typed = line.split(' ').map((word) => word.replace(/\b[A-Z_]+\b/g, (key) => words[key] ?? key));
    const output = await answerTo(root, typed).catch((cause: unknown) => {
      throw new Error(`phragmen ${line} failed.`, { cause });
    });
    lines.push(...fieldsOf(JSON.parse(output.json), `json ${output.command}: `));
    lines.push(...tablesOf(output).map((fact) => `csv ${line}: ${fact}`));
  }
  return lines;
}

function tablesOf({ csv, mainTable }: Output): string[] {
  return [...csv].flatMap(([name, text]) => {
    const [headings] = parse(text, { to: 1 });
    // That column comes and goes with the caveats.
    if (headings.at(-1) === 'caveats') headings.pop();
    return [
      ...(name === mainTable ? [`the main table is ${name}`] : []),
      ...headings.map((heading, at) => `column ${at + 1} of table ${name} is ${heading}`),
    ];
  });
}

/** Each field's path, and its type where it has a value. */
export function fieldsOf(value: unknown, path: string): string[] {
  if (value === null) return [path];
  if (typeof value !== 'object') return [path, `${path} is a ${typeof value}`];
  // These have accounts for keys.
  if (/\.(?:names|identities)$/.test(path)) return [path];
  const fields = Object.entries(value).flatMap(([key, item]) =>
    fieldsOf(item, Array.isArray(value) ? `${path}[]` : `${path}.${key}`),
  );
  return [...new Set([path, ...fields])];
}
