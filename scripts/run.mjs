// Runs a TypeScript script bundled as the product is, so that its timings mean something.
// Usage: node scripts/run.mjs SCRIPT.ts [ARGUMENT…]
import { rmSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { ensureDependencies } from './lib/dependencies.mjs';
import { runScript } from './lib/run.mjs';

await runScript(() => ensureDependencies(fileURLToPath(new URL('..', import.meta.url))));
if (process.exitCode) process.exit();
const { build } = await import('esbuild');

const [script] = process.argv.splice(2, 1);
const outfile = fileURLToPath(new URL(`../.cache/run/${process.pid}.mjs`, import.meta.url));
await build({
  entryPoints: [script],
  outfile,
  bundle: true,
  platform: 'node',
  format: 'esm',
  mainFields: ['module', 'main'],
  external: [
    '@hpcc-js/*',
    '@resvg/*',
    '@dagrejs/*',
    'elkjs',
    'cytoscape*',
    'webcola',
    'pdfkit',
    'fontkit',
    'playwright-core',
  ],
  banner: {
    js: `import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url), __dirname = import.meta.dirname;`,
  },
  logLevel: 'warning',
});
process.on('exit', () => rmSync(outfile, { force: true }));
await import(pathToFileURL(outfile).href);
