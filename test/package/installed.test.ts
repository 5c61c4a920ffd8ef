// The command and the library, installed outside the checkout as a user installs them.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT } from '../../scripts/lib/paths';
import { npmDownload } from '../../scripts/lib/download.mjs';
import { npm, run } from '../../scripts/lib/run.mjs';

const USAGE = `
const graph = readGraph(new TextEncoder().encode('digraph { a -> b }'), 'g.dot');
const editor = startEditing(graph, layout(graph, { style: 'layered' }));
editor.moveNode('b', 200, 200);
editor.drop();
console.log(editor.drawing().nodes[1].x, toSvg(editor.drawing()).includes('<svg'));`;
const NAMES = '{ readGraph, layout, startEditing, toSvg }';
const NOT_SOURCE = /^(node_modules|dist|out|\.cache|\.git|\.vscode-test)$|\.(vsix|tgz)$/;

/** A repository of the files as they are now, committed or not. */
function repositoryIn(folder: string): string {
  const repository = path.join(folder, 'repository');
  fs.cpSync(ROOT, repository, {
    recursive: true,
    filter: (file) => !NOT_SOURCE.test(path.relative(ROOT, file)),
  });
  const identity = [
    '-c',
    'user.name=Test',
    '-c',
    'user.email=test@example.org',
    '-c',
    'commit.gpgsign=false',
  ];
  for (const args of [['init'], ['add', '.'], ['commit', '--no-verify', '-m', 'Test']])
    run('git', [...identity, ...args], { cwd: repository, stdio: 'pipe' });
  return `git+${pathToFileURL(repository)}`;
}

function tarballIn(folder: string): string {
  npm(['pack', '--pack-destination', folder], { cwd: ROOT, stdio: 'pipe' });
  return path.join(
    folder,
    fs.readdirSync(folder).find((name) => name.endsWith('.tgz'))!,
  );
}

for (const [origin, prepare] of Object.entries({ 'npm pack': tarballIn, 'a git URL': repositoryIn })) {
  describe(`installed from ${origin}`, () => {
    let folder: string;
    const here = () => ({ cwd: folder, stdio: 'pipe' }) as const;
    const write = (name: string, text: string) => fs.writeFileSync(path.join(folder, name), text);

    before(() => {
      folder = fs.mkdtempSync(path.join(os.tmpdir(), 'graphwright-user-'));
      write('package.json', '{ "private": true }');
      write('g.dot', 'digraph { a -> b }');
      npmDownload(['install', '--prefer-offline', '--no-audit', '--no-fund', prepare(folder)], here());
    });
    after(() => fs.rmSync(folder, { recursive: true, force: true }));

    it('has a command that writes SVG, drawing JSON, PNG and PDF', () => {
      const graphwright = (...args: string[]) => npm(['exec', '--no', '--', 'graphwright', ...args], here());
      assert.match(graphwright('g.dot'), /<svg/);
      assert.equal(JSON.parse(graphwright('g.dot', '--format', 'json')).nodes.length, 2);
      assert.match(graphwright('g.dot', '--format', 'png'), /^.PNG/);
      assert.match(graphwright('g.dot', '--format', 'pdf'), /^%PDF/);
    });

    it('has a command that reads standard input, and loads the code for PNG and PDF only for those', () => {
      write('spy.cjs', `process.on('exit', () => console.error(Object.keys(require.cache).join()));`);
      const loaded = (format: string) => {
        const args = ['-r', './spy.cjs', 'node_modules/graphwright/dist/cli.js', '-', '--format', format];
        const { status, stderr } = spawnSync(process.execPath, args, { cwd: folder, input: 'graph { a }' });
        return [status, stderr.includes('exporters.js')];
      };
      assert.deepEqual(['svg', 'pdf'].map(loaded), [
        [0, false],
        [0, true],
      ]);
    });

    it('gives the library to require and to import', () => {
      write('use.cjs', `const ${NAMES} = require('graphwright');${USAGE}`);
      write('use.mjs', `import ${NAMES} from 'graphwright';${USAGE}`);
      for (const script of ['use.cjs', 'use.mjs'])
        assert.equal(run(process.execPath, [script], here()), '200 true');
    });

    it('has types that need no other package', () => {
      write(
        'use.ts',
        `import ${NAMES} from 'graphwright';${USAGE}\n// @ts-expect-error\nlayout(graph, { style: 'none' });`,
      );
      const tsc = path.join(ROOT, 'node_modules/typescript/bin/tsc');
      assert.equal(
        run(process.execPath, [tsc, '--strict', '--noEmit', '--module', 'nodenext', 'use.ts'], here()),
        '',
      );
    });

    it('brings the licences of what it contains, and nothing of the editor', () => {
      const dist = path.join(folder, 'node_modules/graphwright/dist');
      assert.match(
        fs.readFileSync(path.join(dist, 'THIRD-PARTY-NOTICES.txt'), 'utf8'),
        /jsonc-parser[^]*Permission/,
      );
      assert.deepEqual(
        fs.readdirSync(dist).filter((name) => /^(extension|worker|webview)/.test(name)),
        [],
      );
    });
  });
}
