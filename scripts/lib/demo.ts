import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { installCodeServer } from '../code-server/install';
import { remoteUri, startServer, workbenchUrl } from '../code-server/server';
import { CACHE, ROOT } from './paths';
import { findProgram, run, SetupError } from './run.mjs';
import { packageExtension } from './vsix';

const FIRST_EXAMPLE = 'shop.dot';

/** Packages the extension, and opens an example with its preview in VS Code. */
export async function openDemo(): Promise<void> {
  const vsix = await packageExtension();
  const folder = copyExamples();
  const example = path.join(folder, FIRST_EXAMPLE);
  const code = findProgram('code');
  if (!code) return serve(vsix, folder, example);
  run(code, ['--install-extension', vsix, '--force']);
  run(code, ['--new-window', folder, example]);
}

/** A copy to play in, so that the checkout stays clean. What was changed there before is kept. */
function copyExamples(): string {
  const folder = path.join(CACHE, 'examples');
  fs.cpSync(path.join(ROOT, 'media/examples'), folder, { recursive: true, force: false });
  fs.mkdirSync(path.join(folder, '.vscode'), { recursive: true });
  fs.writeFileSync(path.join(folder, '.vscode/settings.json'), '{ "graphwright.preview.autoOpen": true }\n');
  return folder;
}

async function serve(vsix: string, folder: string, example: string): Promise<void> {
  if (process.platform !== 'linux') {
    throw new SetupError(
      `There is no "code" on the PATH. In VS Code, run "Extensions: Install from VSIX" on ${vsix}, ` +
        `and open the folder ${folder}.`,
    );
  }
  const installed = installCodeServer();
  const profile = fs.mkdtempSync(path.join(os.tmpdir(), 'gw-'));
  process.once('exit', () => fs.rmSync(profile, { recursive: true, force: true, maxRetries: 5 }));
  const { origin } = await startServer(installed, { profile, vsix, flags: ['--disable-workspace-trust'] });
  const address = workbenchUrl(origin, folder, [['openFile', remoteUri(origin, example)]]);
  console.log(`\nOpen this address in a browser:\n\n  ${address}\n\nPress Ctrl+C to stop.`);
}
