import fs from 'node:fs';
import path from 'node:path';
import { npmDownload } from './download.mjs';
import { SetupError } from './run.mjs';

/** @param {string} file */
function readJson(file) {
  return fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, 'utf8')) : undefined;
}

/**
 * Installs the project's npm packages, unless the locked versions are there already.
 * @param {string} root
 */
export function ensureDependencies(root) {
  if (Number(process.versions.node.split('.')[0]) < 20)
    throw new SetupError(`Graphwright needs Node 20 or newer, and this is ${process.version}.`);
  const locked = readJson(path.join(root, 'package-lock.json')).packages;
  const isInstalled = (name) =>
    readJson(path.join(root, 'node_modules', name, 'package.json'))?.version ===
    locked[`node_modules/${name}`].version;
  // npm writes this file last, so an install that broke off has none.
  const isComplete = fs.existsSync(path.join(root, 'node_modules', '.package-lock.json'));
  if (isComplete && Object.keys(locked[''].devDependencies).every(isInstalled)) return;
  // The flags undo what an outer `npm pack --dry-run` or `npm install --global` passes down.
  const flags = [
    '--include=dev',
    '--ignore-scripts',
    '--prefer-offline',
    '--no-audit',
    '--no-fund',
    '--no-dry-run',
    '--no-global',
  ];
  console.error('Installing the npm packages.');
  npmDownload([isComplete ? 'install' : 'ci', ...flags], { cwd: root });
}
