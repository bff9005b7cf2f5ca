import js from '@eslint/js';
import ts from 'typescript-eslint';
import rooms from './scripts/lint/rooms.js';

export default ts.config(
  { ignores: ['dist/', 'out/', 'reports/', '.stryker-tmp/'] },
  js.configs.recommended,
  ts.configs.recommended,
  { languageOptions: { globals: { process: 'readonly', console: 'readonly', URL: 'readonly' } } },
  {
    files: ['src/**/*.ts'],
    plugins: { rooms },
    rules: {
      'rooms/one-way': 'error',
      'rooms/no-circle': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['src/checker/**/*.ts'],
    rules: {
      '@typescript-eslint/consistent-type-assertions': ['error', { assertionStyle: 'never' }],
      '@typescript-eslint/no-non-null-assertion': 'error',
      'no-restricted-syntax': [
        'error',
        { selector: 'ThrowStatement', message: 'The checker returns an Either; it never throws.' },
        { selector: 'ImportExpression', message: 'The checker loads no code at run time.' },
      ],
    },
  },
);
