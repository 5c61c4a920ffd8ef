import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { join } from 'node:path';
import { mock } from 'node:test';
import { command, useFolder } from './support';

const PROGRAM = ['-r', require.resolve('tsx/cjs'), join(__dirname, '../../src/cli/main.ts')];
const LARGE = `digraph { ${Array.from({ length: 60 }, (_, i) => `n${i >> 1} -> n${i + 1}`).join(';')} }`;
const failure = (code: string) => Object.assign(new Error(code), { code });

describe('the writes of the command', () => {
  const { file, path, read, names } = useFolder();
  afterEach(() => mock.restoreAll());

  it('leave the old file when they fail, in every subcommand', async () => {
    const [graph, matrix] = [file('g.dot'), file('m.csv', ',a,b\na,0,3\nb,3,0\n')];
    mock.method(fs.promises, 'writeFile', async (name: string) => {
      fs.writeFileSync(name, 'a part');
      throw failure('ENOSPC');
    });
    for (const args of [[graph], ['stats', graph], ['network', matrix], ['diff', graph, graph]]) {
      const { status, errors } = await command(...args, '-o', file('out.dot', 'old'));
      assert.deepEqual([status, errors], [1, [`${path('out.dot')}:1:1: Cannot write. The disk is full.`]]);
      assert.deepEqual([read('out.dot'), names()], ['old', ['g.dot', 'm.csv', 'out.dot']]);
    }
  });

  it('wait for a file that another program holds', async () => {
    const rename = mock.method(fs.promises, 'rename');
    for (const [call, code] of ['EPERM', 'EBUSY', 'EACCES'].entries())
      rename.mock.mockImplementationOnce(() => Promise.reject(failure(code)), call);
    assert.equal((await command(file('g.dot'), '-o', file('out.svg', 'old'))).status, 0);
    assert.match(read('out.svg'), /<svg/);
  });

  for (const format of ['svg', 'html', 'drawio', 'json', 'dot', 'graphml']) {
    it(`know their own ${format} export after a checkout with CRLF`, async () => {
      file('g.dot');
      await command(path(), '--format', format);
      const name = names().find((each) => each !== 'g.dot')!;
      file(name, Buffer.from(read(name).replaceAll('\n', '\r\n'), 'latin1'));
      assert.equal((await command(path(), '--format', format, '--check')).status, 0);
      file('g.dot', 'digraph { other }');
      assert.equal((await command(path(), '--format', format)).status, 0);
      assert.match(read(name), /other/);
    });
  }

  it('finish the export when standard error is closed', async () => {
    const input = file('g.dot', 'digraph { a [image="none.png"] }');
    const child = spawn(process.execPath, [...PROGRAM, input, '-o', path('out.png')]);
    child.stderr.destroy();
    assert.deepEqual([(await once(child, 'exit'))[0], read('out.png').slice(1, 4)], [0, 'PNG']);
  });

  // Links, modes, /dev/full and ulimit are not to be had everywhere.
  if (process.platform !== 'linux') return;

  const shell = (line: string) =>
    spawnSync('bash', ['-c', line, process.execPath, ...PROGRAM, file('g.dot', LARGE)], {
      cwd: path(),
      encoding: 'utf8',
      env: { ...process.env, TSX_DISABLE_CACHE: line.includes('ulimit') ? '1' : undefined },
    });

  it('go through a link, and keep the mode', async () => {
    fs.chmodSync(file('real/out.svg', 'old'), 0o666);
    fs.symlinkSync('real/out.svg', path('link.svg'));
    await command(file('g.dot'), '-o', path('link.svg'));
    assert.ok(fs.lstatSync(path('link.svg')).isSymbolicLink() && read('real/out.svg').includes('<svg'));
    assert.equal(fs.statSync(path('real/out.svg')).mode & 0o777, 0o666);
  });

  it('reach a descriptor that -o names', () => {
    assert.match(shell('"$0" "$@" --format svg -o /dev/stdout | cat').stdout, /<\/svg>\n$/);
  });

  it('tell in one line that standard output is full', () => {
    for (const line of ['"$0" "$@" > /dev/full', 'ulimit -f 8; "$0" "$@" > out.svg']) {
      const { status, stderr } = shell(line);
      assert.equal(status, 1);
      assert.match(stderr, /^<stdout>:1:1: Cannot write\. .*\n$/);
    }
  });
});
