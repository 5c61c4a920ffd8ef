// Sets up code-server, the real VS Code workbench with a Node extension host, from npm packages alone.
// Its own postinstall is not run: that would download ripgrep from GitHub and build kerberos.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { npmDownload } from '../lib/download.mjs';
import { CACHE } from '../lib/paths';
import { run, SetupError } from '../lib/run.mjs';
import { ensureCompiler } from '../lib/system';

interface Release {
  version: string;
  sha256: string;
  /** Each release runs on one major version of Node only, so it gets its own. */
  node: string;
  watchdog: string;
  /** Older releases come without binaries of ripgrep, argon2 and node-pty. */
  prebuilt: boolean;
}

const RELEASES = new Map<string, Release>([
  [
    '1.100',
    {
      version: '4.100.3',
      sha256: 'a85138ac3a382a9ba1df652a751901ec598fed24f673b8a8653de7be8335bfaa',
      node: '20.20.2',
      watchdog: 'native-watchdog',
      prebuilt: false,
    },
  ],
  [
    '1.139',
    {
      version: '4.139.1',
      sha256: '75b76d3870dbcb7a4c08627f586a03344ca017be182171020c7405bdb6f2fb33',
      node: '24.24.0',
      watchdog: '@vscode/native-watchdog',
      prebuilt: true,
    },
  ],
]);
const RIPGREP = '@vscode/ripgrep@1.18.0';
const NO_SCRIPTS = ['--ignore-scripts', '--no-audit', '--no-fund'];

export interface CodeServer {
  vscodeVersion: string;
  node: string;
  entry: string;
}

/** Installs the VS Code named by the variable VSCODE_VERSION, unless it is there already. */
export function installCodeServer(): CodeServer {
  const vscodeVersion = process.env.VSCODE_VERSION ?? '1.100';
  const release = RELEASES.get(vscodeVersion);
  if (!release) throw new SetupError(`VSCODE_VERSION must be ${[...RELEASES.keys()].join(' or ')}.`);
  if (process.platform !== 'linux') throw new SetupError('code-server can only be set up on Linux.');
  const folder = path.join(CACHE, `code-server-${release.version}-${process.arch}`);
  if (!fs.existsSync(folder)) {
    console.log(`Setting up VS Code ${vscodeVersion} in ${folder}. This takes a minute or two, once.`);
    installAtomically(release, folder);
  }
  const [node, entry] = ['.node/bin/node', 'out/node/entry.js'].map((file) => path.join(folder, file));
  return { vscodeVersion, node, entry };
}

/** The folder appears only when it is complete, so an interrupted run does no harm. */
function installAtomically(release: Release, folder: string): void {
  ensureCompiler();
  fs.mkdirSync(CACHE, { recursive: true });
  const staging = fs.mkdtempSync(`${folder}-partial-`);
  try {
    unpack(`code-server@${release.version}`, staging, release.sha256);
    unpack(`node-linux-${process.arch}@${release.node}`, path.join(staging, '.node'));
    installDependencies(release, staging);
    if (!fs.existsSync(folder)) fs.renameSync(staging, folder);
  } finally {
    fs.rmSync(staging, { recursive: true, force: true });
  }
}

function unpack(name: string, folder: string, sha256?: string): void {
  fs.mkdirSync(folder, { recursive: true });
  const archive = path.join(folder, npmDownload(['pack', name], { cwd: folder }));
  if (sha256 && createHash('sha256').update(fs.readFileSync(archive)).digest('hex') !== sha256)
    throw new SetupError(`${name} does not have the expected checksum.`);
  run('tar', ['xzf', archive, '-C', folder, '--strip-components=1', '--no-same-owner']);
  fs.rmSync(archive);
}

function installDependencies(release: Release, folder: string): void {
  const ownNode = path.join(folder, '.node');
  const env = {
    ...process.env,
    PATH: path.join(ownNode, 'bin') + path.delimiter + process.env.PATH,
    npm_config_nodedir: ownNode,
    npm_config_build_from_source: 'true',
    JOBS: 'max',
  };
  const npmIn = (where: string, ...args: string[]): void => {
    npmDownload(args, { cwd: path.join(folder, where), env });
  };
  // The lock file of lib/vscode omits a peer dependency.
  for (const where of ['.', 'lib/vscode', 'lib/vscode/extensions'])
    npmIn(where, 'ci', '--omit=dev', '--legacy-peer-deps', ...NO_SCRIPTS);
  fs.symlinkSync('node_modules', path.join(folder, 'lib/vscode/node_modules.asar'));
  npmIn('lib/vscode', 'rebuild', '@vscode/spdlog', release.watchdog);
  if (release.prebuilt) return;
  npmIn('.', 'rebuild', 'argon2');
  // `npm rebuild` would run node-pty's postinstall, which fetches an unpinned node-gyp.
  npmIn('lib/vscode', 'explore', 'node-pty', '--', 'node-gyp', 'rebuild');
  npmIn('.', 'install', '--prefix', '.ripgrep', RIPGREP, ...NO_SCRIPTS);
  fs.cpSync(
    path.join(folder, `.ripgrep/node_modules/@vscode/ripgrep-linux-${process.arch}/bin/rg`),
    path.join(folder, 'lib/vscode/node_modules/@vscode/ripgrep/bin/rg'),
  );
}
