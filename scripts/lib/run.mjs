// Plain JavaScript without dependencies: `npm start` and `npm test` use it before anything is installed.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

/** A failure that the message explains in full, so no stack trace is shown. */
export class SetupError extends Error {}

/**
 * @param {string} name
 * @returns {string | undefined} the program's path
 */
export function findProgram(name) {
  const endings = process.platform === 'win32' ? ['.exe', '.cmd'] : [''];
  return (process.env.PATH ?? '')
    .split(path.delimiter)
    .flatMap((folder) => endings.map((ending) => path.join(folder, name + ending)))
    .find((file) => fs.statSync(file, { throwIfNoEntry: false })?.isFile());
}

/**
 * Runs a program to its end, and throws if it fails.
 * @param {string} program
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 * @returns {string} its output, if `options.stdio` pipes it
 */
export function run(program, args, options = {}) {
  // Windows starts a .cmd file only through its shell.
  const shell = program.endsWith('.cmd');
  const [command, ...rest] = [program, ...args].map((word) => (shell ? `"${word}"` : word));
  const result = spawnSync(command, rest, { stdio: 'inherit', shell, ...options });
  if (result.status === 0) return String(result.stdout ?? '').trim();
  const cause = result.error?.message ?? result.signal ?? `exit code ${result.status}`;
  const output = `${result.stdout ?? ''}${result.stderr ?? ''}`;
  throw new SetupError(`${[program, ...args].join(' ')} failed (${cause})\n${output}`.trim());
}

/**
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 * @returns {string}
 */
export function npm(args, options) {
  return run(findProgram('npm') ?? 'npm', args, options);
}

/**
 * Runs a script's main job. A `SetupError` ends it with its message alone.
 * @param {() => void | Promise<void>} job
 * @returns {Promise<void>}
 */
export async function runScript(job) {
  try {
    await job();
  } catch (error) {
    console.error(error instanceof SetupError ? error.message : error);
    process.exitCode = 1;
  }
}
