// Programs that come from the system's packages rather than from npm.
import { download } from './download.mjs';
import { findProgram, SetupError } from './run.mjs';

/** Installs Debian packages if we are allowed to, and else says what to install. */
function installPackages(packages: string[], purpose: string): void {
  const install = ['install', '-y', '--no-install-recommends', ...packages];
  if (process.getuid?.() !== 0 || !findProgram('apt-get')) {
    throw new SetupError(
      `${purpose}\nInstall with your package manager, for example: sudo apt-get ${install.join(' ')}`,
    );
  }
  console.log(`Installing ${packages.join(', ')}.`);
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive', LC_ALL: 'C' };
  // Without the option, an index that could not be fetched is only a warning.
  download('apt-get', ['update', '-o', 'APT::Update::Error-Mode=any'], { env });
  download('apt-get', install, { env });
}

export function ensureCompiler(): void {
  const missing = ['g++', 'make', 'python3'].filter((name) => !findProgram(name));
  if (missing.length > 0) installPackages(missing, "code-server's native modules have to be compiled.");
}

function findChromium(): string | undefined {
  const names = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
  return process.env.CHROMIUM ?? names.map(findProgram).find(Boolean);
}

/** Gives the path of a Chromium. */
export function ensureChromium(): string {
  const purpose = 'The tests need Chromium or Chrome: on the PATH, or named by the variable CHROMIUM.';
  if (!findChromium()) installPackages(['chromium', 'fonts-liberation'], purpose);
  const chromium = findChromium();
  if (!chromium) throw new SetupError(purpose);
  return chromium;
}
