import js from '@eslint/js';
import ts from 'typescript-eslint';

const restrictImports = (regex, message) => ({
  'no-restricted-imports': ['error', { patterns: [{ regex, message }] }],
});
const trusted = 'fp-ts/|io-ts($|/)|node:crypto$|\\./[\\w-]+\\.js$';

export default ts.config(
  { ignores: ['dist/', 'out/', 'reports/', '.stryker-tmp/'] },
  js.configs.recommended,
  ts.configs.recommended,
  { languageOptions: { globals: { process: 'readonly', console: 'readonly', URL: 'readonly' } } },
  {
    files: ['src/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['src/checker/**/*.ts'],
    rules: {
      ...restrictImports(
        `^(?!${trusted}|\\./kernel/[\\w-]+\\.js$)`,
        'The checker imports fp-ts, io-ts, node:crypto and itself, and nothing else.',
      ),
      '@typescript-eslint/consistent-type-assertions': ['error', { assertionStyle: 'never' }],
      '@typescript-eslint/no-non-null-assertion': 'error',
      'no-restricted-syntax': [
        'error',
        { selector: 'ThrowStatement', message: 'The checker returns an Either; it never throws.' },
        { selector: 'ImportExpression', message: 'The checker loads no code at run time.' },
      ],
    },
  },
  {
    files: ['src/checker/kernel/**/*.ts'],
    rules: restrictImports(`^(?!${trusted})`, 'The kernel imports nothing of the project but itself.'),
  },
  {
    files: ['src/**/*.ts'],
    ignores: ['src/checker/kernel/**'],
    rules: {
      'no-restricted-properties': [
        'error',
        { object: 'Theorem', property: 'conclude', message: 'Only the kernel makes theorems.' },
      ],
    },
  },
  {
    files: ['src/egraph/**/*.ts', 'src/certificate/**/*.ts'],
    rules: restrictImports(
      '/checker/|/alloy/|^node:(?!crypto$)',
      'The producer meets the checker in JSON alone.',
    ),
  },
);
