import js from '@eslint/js';
import globals from 'globals';

export default [
  { ignores: ['dist', 'target', 'public/vendor', 'tests/samples'] },
  js.configs.recommended,
  { files: ['src/**'], languageOptions: { globals: { ...globals.browser, ...globals.serviceworker } } },
  { files: ['scripts/**'], languageOptions: { globals: globals.node } },
  // These run in Node.js, and hand some of their functions to the page.
  { files: ['tests/**', 'benches/**'], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  // A test that Node.js hears of directly would run in every worker.
  { files: ['tests/e2e/*.test.js'], rules: { 'no-restricted-imports': ['error', 'node:test'] } },
];
