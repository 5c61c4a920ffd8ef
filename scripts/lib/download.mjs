// Runs the programs that fetch packages. npm repeats a refused request itself, but not one cut off half-way.
import { findProgram, run } from './run.mjs';

const PAUSES_IN_SECONDS = [5, 20, 60, 120];
const NPM_NETWORK_FAULT =
  /\bcode (ECONN\w+|ETIMEDOUT|E\w+TIMEOUT|EAI_AGAIN|ENOTFOUND|E(NET|HOST)UNREACH|EPIPE|EINTEGRITY|ERR_SOCKET_\w+|ERR_STREAM_PREMATURE_CLOSE|Z_BUF_ERROR|E408|E429|E5\d\d)\b/;
const APT_NETWORK_FAULT = /\bFailed to fetch\b/;

/**
 * Like `run`, but tries again after each pause if the network was at fault.
 * @param {string} program
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 * @param {number[]} [pauses] in seconds
 * @returns {string} the program's output
 */
export function download(program, args, options = {}, pauses = PAUSES_IN_SECONDS) {
  for (let attempt = 0; ; attempt++) {
    try {
      return run(program, args, { ...options, stdio: 'pipe', maxBuffer: Infinity });
    } catch (error) {
      const fault = NPM_NETWORK_FAULT.exec(error.message) ?? APT_NETWORK_FAULT.exec(error.message);
      if (!fault || attempt === pauses.length) throw error;
      console.error(`A download broke off (${fault[0]}). Trying again in ${pauses[attempt]} s.`);
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pauses[attempt] * 1000);
    }
  }
}

/**
 * Runs an npm command that reaches the registry.
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 * @returns {string}
 */
export function npmDownload(args, options) {
  // Under `npm run --silent` the inner npm would not name its error.
  return download(findProgram('npm') ?? 'npm', ['--loglevel=error', ...args], options);
}
