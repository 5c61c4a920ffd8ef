// Runs code-server on loopback, with a profile of its own and without telemetry, updates or a gallery.
import { spawn, type ChildProcess } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { run, SetupError } from '../lib/run.mjs';
import type { CodeServer } from './install';

const QUIET_SETTINGS = {
  'chat.commandCenter.enabled': false,
  'chat.disableAIFeatures': true,
  'extensions.autoCheckUpdates': false,
  'extensions.autoUpdate': false,
  'extensions.ignoreRecommendations': true,
  'git.enabled': false,
  'json.schemaDownload.enable': false,
  'npm.fetchOnlinePackageInfo': false,
  'remote.autoForwardPorts': false,
  'telemetry.telemetryLevel': 'off',
  'typescript.disableAutomaticTypeAcquisition': true,
  'update.mode': 'none',
  'workbench.enableExperiments': false,
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.settings.enableNaturalLanguageSearch': false,
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
};
const START_TIMEOUT_MS = 180_000;

export interface ServerOptions {
  /** A folder for settings, state and extensions. Its path must be short, as it holds Unix sockets. */
  profile: string;
  vsix?: string;
  settings?: Record<string, unknown>;
  flags?: string[];
}

export interface Server {
  origin: string;
  log(): string;
  /** Also happens when this process ends. */
  stop(): void;
}

// The server has a process group of its own, so a signal has to reach it through the 'exit' handler.
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const)
  process.once(signal, () => process.exit(128 + os.constants.signals[signal]));

export async function startServer({ node, entry }: CodeServer, options: ServerOptions): Promise<Server> {
  const args = [entry, ...prepareProfile(options)];
  const env = environmentFor(options.profile);
  if (options.vsix) run(node, [...args, '--install-extension', options.vsix], { env, stdio: 'pipe' });
  args.push('--bind-addr', '127.0.0.1:0', '--auth', 'none', '--disable-proxy', '--ignore-last-opened');
  args.push('--disable-getting-started-override', ...(options.flags ?? []));
  const child = spawn(node, args, { env, detached: true, stdio: ['ignore', 'pipe', 'pipe'] });
  let log = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (log += data));
  const stop = (): void => {
    process.off('exit', stop);
    endGroup(child);
  };
  process.prependListener('exit', stop);
  const origin = await announcedOrigin(child, () => log);
  if (origin) return { origin, log: () => log, stop };
  stop();
  throw new SetupError(`code-server did not start:\n${log}`);
}

/** The address that opens a folder. `payload` is the workbench's own way to pass start-up options. */
export function workbenchUrl(origin: string, folder: string, payload: string[][] = []): string {
  const query = new URLSearchParams({ folder });
  if (payload.length > 0) query.set('payload', JSON.stringify(payload));
  return `${origin}/?${query}`;
}

/** How the workbench names a file of the server. */
export function remoteUri(origin: string, file: string): string {
  return `vscode-remote://${new URL(origin).host}${encodeURI(file)}`;
}

function prepareProfile({ profile, settings }: ServerOptions): string[] {
  const [config, user, extensions] = ['config.yaml', 'user', 'extensions'].map((name) =>
    path.join(profile, name),
  );
  fs.mkdirSync(path.join(user, 'User'), { recursive: true });
  fs.writeFileSync(path.join(user, 'User/settings.json'), JSON.stringify({ ...QUIET_SETTINGS, ...settings }));
  fs.writeFileSync(config, 'auth: none\n');
  const folders = ['--config', config, '--user-data-dir', user, '--extensions-dir', extensions];
  return [...folders, '--disable-telemetry', '--disable-update-check'];
}

function environmentFor(profile: string): NodeJS.ProcessEnv {
  // VSCODE_* would hand the call to a running editor, and PORT would override the address.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(VSCODE_|CODE_SERVER_|PORT$)/.test(name),
  );
  return {
    ...Object.fromEntries(inherited),
    EXTENSIONS_GALLERY: '{}',
    XDG_DATA_HOME: path.join(profile, 'data'),
    XDG_CONFIG_HOME: path.join(profile, 'config'),
    XDG_CACHE_HOME: path.join(profile, 'cache'),
    XDG_RUNTIME_DIR: profile,
  };
}

function announcedOrigin(child: ChildProcess, log: () => string): Promise<string | undefined> {
  return new Promise((resolve) => {
    setTimeout(() => resolve(undefined), START_TIMEOUT_MS).unref();
    child.once('exit', () => resolve(undefined));
    child.stdout?.on('data', () => {
      const origin = /listening on (http:\/\/127\.0\.0\.1:\d+)\//.exec(log())?.[1];
      if (origin) resolve(origin);
    });
  });
}

function endGroup(child: ChildProcess): void {
  try {
    if (child.pid) process.kill(-child.pid, 'SIGKILL');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ESRCH') throw error;
  }
}
