import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { createVSIX, listFiles, PackageManager } from '@vscode/vsce';
import { ROOT } from './paths';
import { run } from './run.mjs';

/** Makes a folder that VS Code can load as the extension. The checkout's own dist/ is left alone. */
export async function stageExtension(folder: string): Promise<void> {
  const files = await listFiles({ cwd: ROOT, packageManager: PackageManager.None });
  for (const file of [...files.filter((name) => !name.startsWith('dist/')), '.vscodeignore'])
    fs.cpSync(path.join(ROOT, file), path.join(folder, file));
  const build = path.join(ROOT, 'scripts/build.mjs');
  run(process.execPath, [build, '--only', 'extension', '--out', path.join(folder, 'dist')]);
}

export async function packageExtension(vsix: string = path.join(ROOT, 'graphwright.vsix')): Promise<string> {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'graphwright-stage-'));
  try {
    await stageExtension(folder);
    await createVSIX({
      cwd: folder,
      packagePath: vsix,
      dependencies: false,
      allowMissingRepository: true,
      rewriteRelativeLinks: false,
    });
    return vsix;
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}
