// All that a program may rely on, as a list of lines, read off a built package.
import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import ts from 'typescript';
import type * as Library from '../../src/index.js';

const WAITING = 'CdnAHZNL1dzwoaGG4AyWE2zex6KFGDZG1Rvcb79YHZuxnKq';
const WINNER = 'FXdh7hKYBUNNDqn3vQKSKKzbkaeFi3sXStDXATv4kkmUzBz';

/** On the samples. Between them they fill in every part of every result. */
const QUESTIONS = [
  'predict --trace --pjr --incentive --weights max-min --names docs/examples/cohort.csv',
  'predict --era 7',
  'audit',
  `explain ${WAITING}`,
  `explain ${WINNER}`,
  'explain pool:1',
  `simulate --nominate me=500k@${WAITING} --nominate dust=1planck@${WAITING} --ignore-rules`,
  `plan stake ${WAITING}`,
  'plan spread --budget 250k --validators docs/examples/cohort.csv',
  'plan nominate --stake 5000',
  'explain --accounts docs/examples/cohort.csv',
  'plan nominate sample:seasons --account pool:1',
  'validators',
  'diff',
  'optimize --time 0',
  'explore -o FILE',
  'snapshot snapshots/hub-next-era.json.gz -o FILE',
];

export async function surfaceOf(root: string): Promise<string[]> {
  const folder = mkdtempSync(join(tmpdir(), 'phragmen-'));
  const phragmen = async (line: string): Promise<string> => {
    const words = line.split(' ').map((word) => (word === 'FILE' ? join(folder, 'saved.json') : word));
    const options = { cwd: root, maxBuffer: 2 ** 28 };
    return (await promisify(execFile)(process.execPath, ['dist/cli/main.js', ...words], options)).stdout;
  };
  try {
    const lines = [...exportsOf(root), ...(await flagsOf(phragmen)), ...(await routesOf(root))];
    for (const line of QUESTIONS) {
      const command = /^(?:plan )?\w+/.exec(line)?.[0];
      lines.push(...fieldsOf(JSON.parse(await phragmen(`${line} --json`)), `json ${command}: `));
    }
    return [...new Set(lines)].sort();
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Each export, and each field of an exported type. */
function exportsOf(root: string): string[] {
  const entries = ['index', 'election/index'];
  const fileOf = (entry: string): string => join(root, `dist/${entry}.d.ts`);
  const program = ts.createProgram(entries.map(fileOf), {
    module: ts.ModuleKind.NodeNext,
    strict: true,
    types: [],
  });
  const checker = program.getTypeChecker();
  return entries.flatMap((entry) => {
    const file = program.getSourceFile(fileOf(entry));
    const module = file && checker.getSymbolAtLocation(file);
    if (!module) throw new Error(`${fileOf(entry)} is missing. Build the package first.`);
    return checker.getExportsOfModule(module).flatMap((symbol) => {
      const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
      if (target.flags & ts.SymbolFlags.Value) return `export ${entry}: ${symbol.name}`;
      const type = checker.getDeclaredTypeOfSymbol(target);
      const fields = (type.isUnion() ? type.types : [type])
        .filter(({ flags }) => flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))
        .flatMap((each) => each.getProperties().map(({ name }) => `.${name}`));
      return ['', ...fields].map((field) => `type ${entry}: ${symbol.name}${field}`);
    });
  });
}

async function flagsOf(phragmen: (line: string) => Promise<string>, command = ''): Promise<string[]> {
  const help = await phragmen(`${command} --help`.trim());
  const lines = Array.from(help.matchAll(/^ +(?:(-\w), )?(--[\w-]+)/gm), ([, short, long]) =>
    [short, long].flatMap((flag) => (flag ? `flag ${command}: ${flag}` : [])),
  ).flat();
  const listed = /^Commands:\n(.*?)\n\n/ms.exec(help)?.[1] ?? '';
  for (const [, name] of listed.matchAll(/^ +phragmen ((?:plan )?[a-z]+)/gm))
    if (name !== 'completion') lines.push(...(await flagsOf(phragmen, name)));
  return lines;
}

interface Operation {
  parameters: { name: string }[];
  requestBody?: { content: Record<string, { schema: { properties: object } }> };
}

async function routesOf(root: string): Promise<string[]> {
  const { serve } = (await import(pathToFileURL(join(root, 'dist/index.js')).href)) as typeof Library;
  const server = await serve(undefined, { port: 0 });
  try {
    const { paths } = (await (await fetch(`${server.url}/openapi.json`)).json()) as {
      paths: Record<string, Record<string, Operation>>;
    };
    return Object.entries(paths).flatMap(([path, methods]) =>
      Object.entries(methods).flatMap(([method, { parameters, requestBody }]) =>
        [
          ...parameters.map(({ name }) => name),
          ...Object.keys(requestBody?.content['application/json'].schema.properties ?? {}),
        ].map((name) => `route ${method} ${path}: ${name}`),
      ),
    );
  } finally {
    await server.close();
  }
}

/** Each field's path, and its type where it has a value. */
function fieldsOf(value: unknown, path: string): string[] {
  if (value === null) return [path];
  if (typeof value !== 'object') return [path, `${path} is a ${typeof value}`];
  // These have accounts for keys.
  if (/\.(?:names|identities)$/.test(path)) return [path];
  const fields = Object.entries(value).flatMap(([key, item]) =>
    fieldsOf(item, Array.isArray(value) ? `${path}[]` : `${path}.${key}`),
  );
  return [...new Set([path, ...fields])];
}
