import js from '@eslint/js';
import globals from 'globals';

export default [
  { ignores: ['dist', 'target', 'public/vendor', 'tests/samples'] },
  js.configs.recommended,
  { files: ['src/**', 'public/remote/**'], languageOptions: { globals: { ...globals.browser, ...globals.serviceworker } } },
  { files: ['scripts/**', '*.config.js'], languageOptions: { globals: globals.node } },
  // These run in Node.js, and hand some of their functions to the page.
  { files: ['tests/**', 'benches/**'], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
