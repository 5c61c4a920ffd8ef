import fs from 'node:fs';
import path from 'node:path';
import { SetupError } from './run.mjs';

function noticeOf(folder) {
  const manifest = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
  const texts = fs
    .readdirSync(folder)
    .filter((name) => /^(licen[cs]e|copying|notice)/i.test(name))
    .map((name) => fs.readFileSync(path.join(folder, name), 'utf8').trim());
  const licence = manifest.license ?? manifest.licenses?.map(({ type }) => type).join(' or ');
  if (!licence && texts.length === 0)
    throw new SetupError(`${manifest.name} is bundled, but has no licence.`);
  const author = manifest.author?.name ?? manifest.author;
  const heading = [`${manifest.name} ${manifest.version}`, licence, author].filter(Boolean).join(', ');
  return [heading, ...texts].join('\n\n');
}

/**
 * The licences of all packages that have a file among the bundled ones.
 * @param {string} root
 * @param {string[]} bundledFiles relative to `root`, with forward slashes
 * @returns {string}
 */
export function licenceNotices(root, bundledFiles) {
  const folders = bundledFiles.flatMap(
    (file) => /^(?!\().*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? [],
  );
  const notices = [...new Set(folders)].sort().map((folder) => noticeOf(path.join(root, folder)));
  return (
    ['Graphwright contains the following software.', ...notices].join(`\n\n${'-'.repeat(80)}\n\n`) + '\n'
  );
}
