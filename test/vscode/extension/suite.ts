import { format } from 'node:util';
import Mocha from 'mocha';
import { PATIENCE_MS } from '../until';
import { cleanUp, startExtension } from './rig';

/** Runs the tests that `load` declares. The variable TEST_GREP picks some by their titles. */
export async function runSuite(load: () => void, mark: string): Promise<void> {
  const mocha = new Mocha({
    timeout: 5 * PATIENCE_MS,
    color: false,
    grep: process.env.TEST_GREP,
    forbidOnly: true,
    forbidPending: true,
    rootHooks: { beforeAll: startExtension, afterEach: cleanUp },
  });
  Mocha.reporters.Base.consoleLog = (...args: unknown[]) => console.log(mark + format(...args));
  mocha.suite.emit('pre-require', globalThis, 'suite', mocha);
  load();
  const failures = await new Promise<number>((resolve) => mocha.run(resolve));
  if (failures > 0) throw new Error(`${failures} tests failed.`);
}
