// Runs test/vscode/extension/ inside a real extension host: code-server's, or with --desktop that of VS Code itself.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { runTests } from '@vscode/test-electron';
import { build } from 'esbuild';
import { ROOT } from '../../scripts/lib/paths';
import { runScript, SetupError } from '../../scripts/lib/run.mjs';
import { stageExtension } from '../../scripts/lib/vsix';
import { VsCode } from './harness';

const SUITE_TIMEOUT_MS = 30 * 60_000;
/** Marks the suite's own lines among all that the workbench logs. */
const MARK = '[suite] ';
/** Another extension that claims DOT files, as users may have. */
const RIVAL = path.join(__dirname, 'rival');

/** The bundle lies inside the extension, because that is how VS Code tells whose `vscode` module it gets. */
async function stage(folder: string): Promise<{ extension: string; suite: string }> {
  const extension = path.join(folder, 'extension');
  await stageExtension(extension);
  const suite = path.join(extension, 'suite.js');
  const sources = path.join(__dirname, 'extension');
  const ending = process.argv.includes('--measure') ? '.measure.ts' : '.test.ts';
  const tests = fs.readdirSync(sources).filter((name) => name.endsWith(ending));
  const loads = tests.map((name) => `require('./${name}');`).join('');
  await build({
    stdin: {
      contents: `exports.run = () => require('./suite.ts').runSuite(() => { ${loads} }, ${JSON.stringify(MARK)});`,
      resolveDir: sources,
    },
    outfile: suite,
    bundle: true,
    platform: 'node',
    mainFields: ['module', 'main'],
    external: ['vscode', 'mocha'],
    logLevel: 'error',
  });
  fs.symlinkSync(path.join(ROOT, 'node_modules'), path.join(extension, 'node_modules'), 'junction');
  return { extension, suite };
}

async function runInCodeServer(): Promise<void> {
  const code = new VsCode();
  try {
    const { extension, suite } = await stage(code.folder);
    fs.cpSync(RIVAL, path.join(code.folder, 'extensions/test.rival-1.0.0'), { recursive: true });
    await code.start({});
    const { page } = code;
    let finish: (status: number | string) => void;
    const finished = new Promise<number | string>((resolve) => (finish = resolve));
    setTimeout(() => finish(`timed out\n${code.serverLog()}`), SUITE_TIMEOUT_MS).unref();
    page.on('crash', () => finish('the page crashed'));
    // The workbench reports through these two, as it does in VS Code's own browser tests.
    await page.exposeFunction('codeAutomationExit', (status: number) => finish(status));
    await page.exposeFunction('codeAutomationLog', (level: string, args: unknown[]) => {
      const text = args.join(' ');
      if (text.startsWith(MARK)) console.log(text.slice(MARK.length));
      else if (level === 'error') console.error(text);
    });
    await code.open([
      ['extensionDevelopmentPath', code.remoteUri(extension)],
      ['extensionTestsPath', code.remoteUri(suite)],
      ['skipWelcome', 'true'],
    ]);
    const status = await finished;
    if (status !== 0) throw new SetupError(`The extension-host suite failed: ${status}`);
  } finally {
    await code.close();
  }
}

async function runOnDesktop(): Promise<void> {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'gw-'));
  try {
    const { extension, suite } = await stage(folder);
    const workspace = path.join(folder, 'workspace');
    fs.mkdirSync(workspace);
    await runTests({
      version: process.env.VSCODE_VERSION === '1.139' ? '1.139.1' : '1.100.3',
      extensionDevelopmentPath: [extension, RIVAL],
      extensionTestsPath: suite,
      launchArgs: [
        workspace,
        '--disable-extensions',
        '--disable-telemetry',
        `--user-data-dir=${folder}/user`,
      ],
    });
  } finally {
    fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  }
}

void runScript(process.argv.includes('--desktop') ? runOnDesktop : runInCodeServer);
