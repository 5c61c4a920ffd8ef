import js from '@eslint/js';
import { builtinModules } from 'node:module';
import tseslint from 'typescript-eslint';

/** Lowest first: a folder imports only from those before it, so folders never form a circle. */
const PORTABLE = [
  'model',
  'graph',
  'solver',
  'render',
  'analysis',
  'clustering',
  'formats',
  'language',
  'normalise',
  'routing',
  'labels',
  'packing',
  'layout',
  'editing',
  'protocol',
  'search',
];
const NODE_ONLY = ['files', 'worker', 'cli'];
const LAYERS = [...PORTABLE, ...NODE_ONLY, 'extension'];

const PEERS = ['@hpcc-js/*', 'elkjs', 'elkjs/*', '@dagrejs/*', 'cytoscape*', 'webcola', 'quadprog'];

const STYLES = 'auto|circular|keep|layered|organic|orthogonal|stress|tree';
const STYLE_INSIDES = {
  regex: `^(\\.\\./)+(styles/)?(${STYLES})/(?!\\3$)`,
  message: 'A style is used through its entry file. What several styles need is in layout/shared.',
};

function importRules(forbiddenLayers, { node, vscode }, ...more) {
  const patterns = [...more, { group: PEERS, message: 'Peer engines are for tests and benchmarks only.' }];
  if (forbiddenLayers.length > 0) {
    patterns.push({
      regex: `^(\\.\\./)+(src/)?(${forbiddenLayers.join('|')})(/|$)`,
      message: 'Imports run down only.',
    });
  }
  if (!node) {
    patterns.push({
      regex: `^(node:|(${builtinModules.join('|')})$)`,
      message: 'This code also runs in a page.',
    });
  }
  if (!vscode) patterns.push({ regex: '^vscode$', message: 'Only the extension host has this module.' });
  return { 'no-restricted-imports': ['error', { patterns }] };
}

export default tseslint.config(
  { ignores: ['dist/', 'out/', '.cache/', '.vscode-test/'] },
  js.configs.recommended,
  tseslint.configs.strict,
  { rules: { eqeqeq: 'error', '@typescript-eslint/consistent-type-imports': 'error' } },
  {
    files: ['**/*.mjs'],
    languageOptions: { globals: { process: 'readonly', console: 'readonly', URL: 'readonly' } },
  },
  {
    files: ['{src,webview,bench,scripts}/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  { files: ['test/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  LAYERS.map((layer, index) => ({
    files: [`src/${layer}/**`],
    rules: importRules(LAYERS.slice(index + 1), {
      node: !PORTABLE.includes(layer),
      vscode: layer === 'extension',
    }),
  })),
  {
    files: ['src/layout/{styles,shared}/**'],
    rules: importRules(
      LAYERS.slice(LAYERS.indexOf('layout') + 1),
      { node: false, vscode: false },
      STYLE_INSIDES,
    ),
  },
  { files: ['webview/**'], rules: importRules([...NODE_ONLY, 'extension'], { node: false, vscode: false }) },
  {
    files: PORTABLE.map((layer) => `src/${layer}/**`),
    rules: {
      'no-restricted-globals': ['error', 'process', 'Buffer', 'window', 'document', 'performance', 'fetch'],
      'no-restricted-properties': [
        'error',
        { object: 'Math', property: 'random', message: 'Same input, same picture: use the seeded Random.' },
        { object: 'Date', property: 'now', message: 'Bound effort by counted work, not by the clock.' },
      ],
    },
  },
);
