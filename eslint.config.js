import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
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
  'operations',
  'server',
  'cli',
];

const ALSO_FORBIDDEN = {
  election: [{ regex: '^[^.]', message: 'The engine has no dependencies and runs in a browser.' }],
  analysis: [{ regex: '^node:|/chain/', message: 'An analysis knows nothing of nodes, files or terminals.' }],
};

const layerRules = LAYERS.slice(0, -1).map((layer, place) => ({
  files: [`src/${layer}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex: `^(\\.\\./)+(${LAYERS.slice(place + 1).join('|')})/`,
            message: 'Imports point only up the table in docs/architecture.md.',
          },
          ...(ALSO_FORBIDDEN[layer] ?? []),
        ],
      },
    ],
  },
}));

export default defineConfig(
  { ignores: ['dist', '**/target'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { rules: { '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }] } },
  {
    files: ['src/**/*.ts', 'scripts/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  layerRules,
);
