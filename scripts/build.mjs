// Usage: node scripts/build.mjs [--out FOLDER] [--only extension|library] [--debug]
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { ensureDependencies } from './lib/dependencies.mjs';
import { licenceNotices } from './lib/notices.mjs';
import { run, runScript, SetupError } from './lib/run.mjs';

const ROOT = fileURLToPath(new URL('..', import.meta.url));

// `module` comes first because the other entry of jsonc-parser hides its imports from a bundler.
const NODE = {
  platform: 'node',
  format: 'cjs',
  target: 'node20',
  mainFields: ['module', 'main'],
  supported: { 'dynamic-import': false },
  plugins: [{ name: 'exporters apart', setup: leaveExportersOut }],
};
const PAGE = { platform: 'browser', format: 'iife', target: 'chrome120', loader: { '.ttf': 'dataurl' } };

// The `browser` condition gives the builds of the font libraries that hold their own data.
const EXPORTERS = {
  ...NODE,
  entryPoints: { exporters: 'src/files/exporters.ts' },
  conditions: ['browser'],
  logOverride: { 'empty-import-meta': 'silent' },
};
// An HTML export holds this, whether the editor or the command writes it.
const VIEWER = { ...PAGE, entryPoints: { viewer: 'webview/viewer/main.ts' } };
const RESVG = 'node_modules/@resvg/resvg-wasm/index_bg.wasm';

const BUNDLES = {
  extension: [
    { ...NODE, entryPoints: { extension: 'src/extension/main.ts' }, external: ['vscode'] },
    { ...NODE, entryPoints: { worker: 'src/worker/main.ts' } },
    {
      ...PAGE,
      entryPoints: { webview: 'webview/main.ts', insights: 'webview/insights/main.ts' },
    },
    { ...PAGE, entryPoints: { markdown: 'webview/markdown/main.ts' } },
  ],
  library: [{ ...NODE, entryPoints: { cli: 'src/cli/main.ts', index: 'src/index.ts' } }],
};

/** The code for PNG and PDF is large, so it has a file of its own that is loaded only when it is used. */
function leaveExportersOut(build) {
  build.onResolve({ filter: /\/exporters$/ }, () => ({ path: './exporters.js', external: true }));
}

/** Whoever runs the file meanwhile sees the old one or the new one, never a part. */
function writeAtomically(file, contents) {
  const temporary = `${file}.${process.pid}.tmp`;
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(temporary, contents, { mode: path.basename(file) === 'cli.js' ? 0o755 : 0o644 });
  fs.renameSync(temporary, file);
}

/** @returns {Promise<string[]>} the files that went into the bundle */
async function bundle(options, outdir, debug) {
  const esbuild = await import('esbuild');
  const result = await esbuild
    .build({
      absWorkingDir: ROOT,
      bundle: true,
      outdir,
      write: false,
      metafile: true,
      minify: !debug,
      sourcemap: debug && 'inline',
      legalComments: 'none',
      ...options,
    })
    .catch((error) => {
      throw error.errors ? new SetupError('The build failed.') : error;
    });
  for (const file of result.outputFiles) writeAtomically(file.path, file.contents);
  return Object.keys(result.metafile.inputs);
}

/** tsc declares every module that the library runs. Only those that its types refer to are kept. */
function writeTypes(outdir) {
  const tsc = path.join(ROOT, 'node_modules/typescript/bin/tsc');
  const all = fs.mkdtempSync(path.join(os.tmpdir(), 'graphwright-types-'));
  try {
    run(process.execPath, [tsc, '-p', path.join(ROOT, 'tsconfig.types.json'), '--outDir', all]);
    const needed = new Set(['index.d.ts']);
    for (const name of needed) {
      const text = fs.readFileSync(path.join(all, name), 'utf8');
      writeAtomically(path.join(outdir, 'types', name), text);
      for (const [, imported] of text.matchAll(/(?:from |import\()['"](\.[^'"]*)/g))
        needed.add(path.join(path.dirname(name), `${imported}.d.ts`));
    }
  } finally {
    fs.rmSync(all, { recursive: true, force: true });
  }
}

await runScript(async () => {
  const { values } = parseArgs({
    options: { out: { type: 'string' }, only: { type: 'string' }, debug: { type: 'boolean' } },
  });
  const parts = Object.keys(BUNDLES).filter((part) => part === (values.only ?? part));
  if (parts.length === 0) throw new SetupError('--only takes extension or library.');
  ensureDependencies(ROOT);
  const outdir = path.resolve(values.out ?? path.join(ROOT, 'dist'));
  const bundles = [EXPORTERS, VIEWER, ...parts.flatMap((part) => BUNDLES[part])];
  const inputs = await Promise.all(bundles.map((options) => bundle(options, outdir, values.debug ?? false)));
  writeAtomically(path.join(outdir, 'resvg.wasm'), fs.readFileSync(path.join(ROOT, RESVG)));
  writeAtomically(path.join(outdir, 'THIRD-PARTY-NOTICES.txt'), licenceNotices(ROOT, inputs.flat()));
  if (parts.includes('library')) writeTypes(outdir);
});
