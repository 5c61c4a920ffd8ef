// Runs every check, also after one has failed, and ends with the line `N passed, N failed`.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { stripVTControlCharacters } from 'node:util';
import { ensureDependencies } from './lib/dependencies.mjs';
import { runScript } from './lib/run.mjs';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const HAS_CODE_SERVER = process.platform === 'linux';
const STAGES = [
  'lint',
  'typecheck',
  'test:unit',
  'test:package',
  ...(HAS_CODE_SERVER ? ['test:extension', 'test:workbench', 'test:browser'] : ['test:desktop']),
];

/** @returns {Promise<{ stage: string, passed: number, failed: number, seconds: number }>} */
async function runStage(stage) {
  const start = Date.now();
  const child = spawn(`npm run ${stage}`, { cwd: ROOT, shell: true, stdio: ['ignore', 'pipe', 'inherit'] });
  let output = '';
  child.stdout.on('data', (data) => (output += data)).pipe(process.stdout);
  const [code] = await once(child, 'close');
  const count = (word) =>
    Number(
      [...stripVTControlCharacters(output).matchAll(new RegExp(`(\\d+) ${word}\\b`, 'g'))].at(-1)?.[1] ?? 0,
    );
  const passed = stage.startsWith('test:') ? count('passing') : Number(code === 0);
  // A suite that ran no test has failed.
  const failed = code === 0 && passed > 0 ? 0 : Math.max(1, count('failing'));
  return { stage, passed, failed, seconds: Math.round((Date.now() - start) / 1000) };
}

await runScript(async () => {
  ensureDependencies(ROOT);
  const results = [];
  for (const stage of STAGES) results.push(await runStage(stage));
  console.table(results);
  if (!HAS_CODE_SERVER)
    console.log('NOT RUN: test:workbench and test:browser need code-server, and so Linux.');
  const total = (key) => results.reduce((sum, result) => sum + result[key], 0);
  console.log(`${total('passed')} passed, ${total('failed')} failed`);
  if (total('failed') > 0) process.exitCode = 1;
});
