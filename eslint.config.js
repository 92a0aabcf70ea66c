import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';
import { importRules } from './infra/import-rules.js';

/** A folder imports only from the rows below its own. docs/why/architecture.md says what each holds. */
const LAYERS = [
  ['services/cli'],
  ['services/monitor', 'services/clients'],
  ['services/analysis'],
  ['services/config'],
  ['services/roles/*'],
  ['services/log'],
  ['services/data'],
  ['services/platform', 'library', 'dashboards'],
  ['streams'],
  ['models'],
];

const forbidImports = (group, message) => ({
  'no-restricted-imports': ['error', { patterns: [{ group, message }] }],
});

const deterministic = {
  'no-restricted-properties': [
    'error',
    { object: 'Date', property: 'now', message: 'Time comes from the log.' },
    { object: 'Math', property: 'random', message: 'Randomness must be seeded.' },
  ],
  'no-restricted-globals': ['error', 'process', 'performance', 'setTimeout', 'setInterval'],
};

export default defineConfig(
  { ignores: ['dist', '.cache', '.tailwatch'] },
  js.configs.recommended,
  {
    files: ['{models,streams,services,library,dashboards,bench,infra/reference}/**/*.{ts,tsx}'],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { imports: importRules },
    rules: {
      'imports/no-circle': 'error',
      'imports/one-way': ['error', { layers: LAYERS }],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
      // Indexing is typed as always present, so this rule would reject real bounds checks.
      '@typescript-eslint/no-unnecessary-condition': 'off',
    },
  },
  { files: ['test/**/*.ts', '*.ts'], extends: [typescript.configs.recommended] },
  {
    files: ['**/*.js'],
    languageOptions: { globals: { process: 'readonly', console: 'readonly' } },
  },
  {
    files: ['models/**/*.ts'],
    rules: {
      ...deterministic,
      ...forbidImports(['rxjs', 'node:*'], 'Models are pure mathematics.'),
    },
  },
  {
    files: ['{streams,library}/**/*.ts'],
    rules: {
      ...deterministic,
      ...forbidImports(['node:*'], 'Streams do no I/O.'),
    },
  },
  {
    files: ['dashboards/**/*.{ts,tsx}'],
    rules: forbidImports(
      [
        '**/models/**',
        '**/streams/*',
        '!**/streams/messages',
        '!**/streams/text',
        '!**/streams/measures',
        '**/streams/measures/*',
        '!**/streams/measures/catalogue.ts',
      ],
      'Dashboards import only the messages, the text and the catalogue.',
    ),
  },
);
