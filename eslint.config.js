import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import { builtinModules } from 'node:module';
import tseslint from 'typescript-eslint';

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

const browserRules = PORTABLE_LAYERS.map((layer) => ({
  files: [`src/${layer}/**`],
  ignores: NODE_ONLY,
  rules: {
    'no-restricted-imports': [
      'error',
      { patterns: [NODE_IMPORTS, ...(layer === 'election' ? [DEPENDENCIES] : [])] },
    ],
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
  browserRules,
);
