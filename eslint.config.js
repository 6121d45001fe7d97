import js from '@eslint/js';
import { configs as lit } from 'eslint-plugin-lit';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const NODE_ONLY = Object.keys(globals.node).filter((name) => !(name in globals.browser));

export default defineConfig(
  globalIgnores(['bin', 'dist']),
  js.configs.recommended,
  typescript.configs.strict,
  { files: ['**/*.js', '**/*.cjs'], languageOptions: { globals: globals.node } },
  { files: ['public/*.js'], languageOptions: { globals: globals.serviceworker } },
  { files: ['src/ui/**'], ...lit['flat/recommended'] },
  // The types of `mqtt` declare Node's globals, so the compiler does not keep them out of the browser's code.
  { files: ['src/**'], rules: { 'no-restricted-globals': ['error', ...NODE_ONLY] } },
  {
    files: ['src/ui/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: 'TemplateElement[value.raw=/\\sstyle=/]',
          message: 'The Content-Security-Policy refuses a style attribute. Bind the .style property.',
        },
      ],
    },
  },
  {
    files: ['src/**/*.ts', 'cli/**/*.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
      eqeqeq: 'error',
    },
  },
);
