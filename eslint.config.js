import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import { builtinModules } from 'node:module';
import tseslint from 'typescript-eslint';

/** Data goes one way, so a folder of src/ may import only from those before it. */
const LAYERS = [
  'election',
  'messages',
  'model',
  'files',
  'chain',
  'analysis',
  'report',
  'questions',
  'page',
  'operations',
  'server',
  'cli',
];

/** These load in a browser, apart from the files below. */
const PORTABLE_LAYERS = ['election', 'messages', 'model', 'files', 'analysis', 'report', 'questions', 'page'];

/** A bundle replaces blake2.ts, by the `browser` field of package.json. */
const NODE_ONLY = ['src/files/disk/**', 'src/model/blake2.ts'];

const NO_NODE =
  'This layer loads in a browser. What needs Node belongs in files/disk, chain or a later layer.';

const NODE_IMPORTS = { regex: `^node:|^(${builtinModules.join('|')})$|/(disk|chain)/`, message: NO_NODE };

const NODE_GLOBALS = [
  'Buffer',
  'process',
  'global',
  'require',
  '__dirname',
  '__filename',
  'setImmediate',
  'clearImmediate',
];

const DEPENDENCIES = { regex: '^[^.]', message: 'The engine has no dependencies.' };

function importsOf(layer, ...alsoForbidden) {
  const later = LAYERS.slice(LAYERS.indexOf(layer) + 1);
  const backwards = {
    regex: `^(\\.\\./)+(${later.join('|')})/`,
    message: 'Imports point only up the table in docs/architecture.md.',
  };
  return { 'no-restricted-imports': ['error', { patterns: [backwards, ...alsoForbidden] }] };
}

const layerRules = LAYERS.slice(0, -1).map((layer) => ({
  files: [`src/${layer}/**`],
  rules: importsOf(layer),
}));

const browserRules = PORTABLE_LAYERS.map((layer) => ({
  files: [`src/${layer}/**`],
  ignores: NODE_ONLY,
  rules: {
    ...importsOf(layer, NODE_IMPORTS, ...(layer === 'election' ? [DEPENDENCIES] : [])),
    'no-restricted-globals': [
      'error',
      { globals: NODE_GLOBALS.map((name) => ({ name, message: NO_NODE })), checkGlobalObject: true },
    ],
  },
}));

export default defineConfig(
  { ignores: ['dist', '**/target'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { rules: { '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }] } },
  {
    files: ['src/**/*.{ts,tsx}', 'scripts/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  layerRules,
  browserRules,
);
