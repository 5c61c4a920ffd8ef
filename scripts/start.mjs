import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { ensureDependencies } from './lib/dependencies.mjs';
import { runScript } from './lib/run.mjs';

await runScript(async () => {
  ensureDependencies(fileURLToPath(new URL('..', import.meta.url)));
  const load = createRequire(import.meta.url);
  load('tsx/cjs');
  await load('./lib/demo.ts').openDemo();
});
