// Runs every `$ phragmen …` in the manual's console blocks. `npx vitest run test/docs.test.ts -u` rewrites their output.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { CATALOGUE } from '../src/messages/catalogue.js';
import { MAIN, run } from './support/cli.js';
import { ROOT, scratchFolder } from './support/files.js';

const scratch = scratchFolder();
symlinkSync(join(ROOT, 'docs'), scratch.path('docs'));

const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs')).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
];
const read = (page) => readFileSync(join(ROOT, page), 'utf8');

const CONSOLE_BLOCK = /```console\n\$ (.*)\n[^`]*```/g;

function bash(script, variables) {
  const env = { PATH: process.env.PATH, ...variables };
  return execFileSync('bash', ['-c', script], { cwd: scratch.folder, env, encoding: 'utf8', stdio: 'pipe' });
}

/** The command that opens the line needs no new process: the shell gets its output, for the rest of the line. */
async function outputOf(line) {
  const [, command, rest] = /^(phragmen\b(?:'[^']*'|"[^"]*"|.)*?)((?: 2?>| [|;&]).*|)$/.exec(line);
  const [, ...args] = bash(`printf '%s\\0' ${command}`).split('\0').slice(0, -1);
  const { code, stdout, stderr } = await run(args, { cwd: scratch.folder, env: {} });
  const script = `set -o pipefail
    phragmen() { "$NODE" "$MAIN" "$@"; }
    replay() { cat "$OUT"; cat "$ERR" >&2; return ${code}; }
    replay${rest}`;
  const [OUT, ERR] = [scratch.write('.stdout', stdout), scratch.write('.stderr', stderr)];
  return bash(script, { NODE: process.execPath, MAIN, OUT, ERR });
}

test.for(PAGES.filter((page) => read(page).includes('```console')))(
  'the output shown in %s is true',
  async (page) => {
    const outputs = [];
    for (const [, line] of read(page).matchAll(CONSOLE_BLOCK)) outputs.push(await outputOf(line));
    const rerun = read(page).replace(
      CONSOLE_BLOCK,
      (_block, line) => `\`\`\`console\n$ ${line}\n${outputs.shift()}\`\`\``,
    );
    await expect(rerun).toMatchFileSnapshot(join(ROOT, page));
  },
);

const withoutCodeBlocks = (markdown) => markdown.replace(/^```[^]*?^```/gm, '');

/** As GitHub makes them: punctuation goes, spaces become hyphens, and a repeat gets a number. */
function anchorsIn(markdown) {
  const slugs = [...withoutCodeBlocks(markdown).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
  return slugs.map((slug, at) => {
    const repeats = slugs.slice(0, at).filter((earlier) => earlier === slug).length;
    return repeats === 0 ? slug : `${slug}-${repeats}`;
  });
}

/** Those within the project. */
const linksIn = (markdown) =>
  [...withoutCodeBlocks(markdown).matchAll(/\]\((?!https?:)([^)]+)\)/g)].map(([, link]) => link);

function leadsSomewhere(page, link) {
  const [path, anchor] = link.split('#');
  const target = path ? join(dirname(page), path) : page;
  return existsSync(join(ROOT, target)) && (anchor === undefined || anchorsIn(read(target)).includes(anchor));
}

test('a heading gives an anchor, and a comment in a code block does not', () => {
  const page = "# A plan's calls\n```sh\n# comment\n```\n## `optimize`\n## Limits\n### Limits\n";
  expect(anchorsIn(page)).toEqual(['a-plans-calls', 'optimize', 'limits', 'limits-1']);
});

test('every link in the manual leads to a file, and to the heading that it names', () => {
  const links = PAGES.flatMap((page) => linksIn(read(page)).map((link) => ({ page, link })));
  expect(links.filter(({ link }) => link.includes('#')).length).toBeGreaterThan(PAGES.length);
  expect(links.filter(({ page, link }) => !leadsSomewhere(page, link))).toEqual([]);
});

test('caveats.md lists every code of the catalogue once, with its level and a meaning', () => {
  const rows = [...read('docs/caveats.md').matchAll(/^\| `(.+?)` \| (.+?) \| \S.* \|$/gm)];
  expect(rows.map(([, code, level]) => [code, level]).sort()).toEqual(Object.entries(CATALOGUE).sort());
});

test('the README leads to every page of the manual', () => {
  const linked = linksIn(read('README.md'));
  expect(PAGES.filter((page) => page !== 'README.md' && !linked.includes(page))).toEqual([]);
});

test('every row of a table has as many cells as its header', () => {
  const cellsIn = (row) => row.split(/(?<!\\)\|/).length;
  const uneven = PAGES.flatMap((page) =>
    (withoutCodeBlocks(read(page)).match(/(^\|.*\n)+/gm) ?? []).flatMap((table) => {
      const [header, ...rows] = table.trimEnd().split('\n');
      return rows.filter((row) => cellsIn(row) !== cellsIn(header)).map((row) => ({ page, row }));
    }),
  );
  expect(uneven).toEqual([]);
});
