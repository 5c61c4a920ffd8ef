// Runs an engine in a process of its own, so that its peak memory is its own and it can be stopped.
import type * as Esbuild from 'esbuild';
import { fork, type ChildProcess } from 'node:child_process';
import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import type { Contestant, Outcome, Request } from './messages';

export interface Terms {
  /** For each graph. */
  seconds: number;
  wantsPicture: boolean;
}

let script: string | undefined;

/** The peers are loaded only when they are asked for, so they cost the others no memory. */
function bundleChild(): string {
  const outfile = resolve(`.cache/run/${process.pid}-child.cjs`);
  // This script is itself a bundle, and esbuild does not work from inside one.
  const { buildSync } = createRequire(resolve('package.json'))('esbuild') as typeof Esbuild;
  buildSync({
    entryPoints: ['bench/isolated/child.ts'],
    outfile,
    bundle: true,
    platform: 'node',
    mainFields: ['module', 'main'],
    external: ['@hpcc-js/*', '@dagrejs/*', 'elkjs', 'cytoscape*', 'webcola'],
  });
  process.on('exit', () => rmSync(outfile, { force: true }));
  return outfile;
}

/** The graphs should come smallest first: once one has hit the time limit, the rest are not tried. */
export async function runIsolated(
  contestant: Contestant,
  dots: readonly string[],
  { seconds, wantsPicture }: Terms,
): Promise<Outcome[]> {
  const path = (script ??= bundleChild());
  const outcomes: Outcome[] = [];
  let child: ChildProcess | undefined;
  for (const dot of dots) {
    child ??= fork(path, { serialization: 'advanced', stdio: ['ignore', 'ignore', 'ignore', 'ipc'] });
    const outcome = await ask(child, { contestant, dot, wantsPicture }, seconds);
    if (!outcome) break;
    outcomes.push(outcome);
    if (!('failure' in outcome)) continue;
    // A fault may have left the engine's state broken.
    child.kill('SIGKILL');
    child = undefined;
  }
  child?.kill('SIGKILL');
  const late = { failure: `hit the time limit of ${seconds} s` };
  const untried = { failure: 'was not tried after that' };
  return dots.map((_, i) => outcomes[i] ?? (i === outcomes.length ? late : untried));
}

/** Undefined when the time is up. */
function ask(child: ChildProcess, request: Request, seconds: number): Promise<Outcome | undefined> {
  return new Promise((settle) => {
    const finish = (outcome?: Outcome): void => {
      clearTimeout(timer);
      child.off('message', finish).off('exit', onExit);
      settle(outcome);
    };
    const onExit = (code: number | null, signal: string | null): void =>
      finish({ failure: `died with ${signal ?? `exit code ${code}`}` });
    const timer = setTimeout(finish, 1000 * seconds);
    child.on('message', finish).on('exit', onExit);
    // A child that has died cannot be written to, and its exit is what gets reported.
    child.send(request, () => undefined);
  });
}
