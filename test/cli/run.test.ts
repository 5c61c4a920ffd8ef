import assert from 'node:assert/strict';
import { closeSync, linkSync, openSync, symlinkSync } from 'node:fs';
import { Readable } from 'node:stream';
import { OPTIONS } from '../../src/cli/arguments';
import { arrangementOf } from '../../src/editing/arrangement';
import { writeSidecar } from '../../src/formats/sidecar';
import { edit, nodeOf } from '../editing/support';
import { command, start, useFolder } from './support';

describe('the command', () => {
  const { file, path: at, names, read } = useFolder();

  it('writes SVG to standard output, and nothing to disk', async () => {
    const { status, output, errors } = await command(file('g.dot', 'digraph { a -> "<b>" }'));
    assert.deepEqual([status, errors, names()], [0, [], ['g.dot']]);
    assert.match(output, /<svg[^]*&lt;b&gt;/);
  });

  it("takes the format from the output's name, and the style from its flags", async () => {
    await command(
      file('g.dot', 'digraph { a -> b }'),
      '-o',
      at('out.JSON'),
      '--style',
      'stress',
      '--edges',
      'straight',
    );
    const { format, style, edgeStyle } = JSON.parse(read('out.JSON'));
    assert.deepEqual([format, style, edgeStyle], ['graphwright-drawing', 'stress', 'straight']);
  });

  it('exits with 1 and the place of a fault', async () => {
    const path = file('bad.dot', 'digraph {\n  a -> ;\n}');
    const { status, output, errors } = await command(path);
    assert.deepEqual([status, output], [1, '']);
    assert.ok(errors[0].startsWith(`${path}:2:8: `), errors[0]);
    assert.match((await command(at('none.dot'))).errors[0], /none\.dot:1:1: There is no such file/);
  });

  it('exits with 2 for wrong usage, and never replaces its input', async () => {
    const path = file('g.json', '{"nodes":[{"id":"a"}],"links":[]}');
    linkSync(path, at('hard.json'));
    symlinkSync(path, at('soft.json'));
    const wrong = [
      [],
      [path, '--style', 'pretty'],
      [path, '--seed', 'x'],
      [path, '--what'],
      [path, '-o', 'x.bmp'],
      [path, '-o', path],
      [path, '-o', path, '--force'],
      [path, '-o', at('hard.json')],
      [path, '-o', at('soft.json')],
      [path, '-o', file('g.json.layout.json', '{}')],
      [path, at('forgotten.svg')],
      [path, path, '-o', at('x.svg')],
      [path, '-o', at('x.svg'), '--out-dir', at()],
      [path, '--scale', '0'],
      [path, '--theme', 'blue'],
      [path, '--paper', 'A9'],
      [path, '--input-format', 'dot'],
      [path, '-'],
      ['-', '--watch'],
    ];
    for (const args of wrong) assert.equal((await command(...args)).status, 2, args.join(' '));
  });

  it('honours the sidecar, and draws without one that is damaged', async () => {
    const text = 'digraph { a -> b }';
    const path = file('g.dot', text);
    const { editor } = edit(text);
    editor.moveNode('b', 300, 200);
    editor.drop();
    file('g.dot.layout.json', writeSidecar(arrangementOf(editor.drawing())));
    const xOfB = async (...args: string[]) =>
      nodeOf(JSON.parse((await command(path, '--format', 'json', ...args)).output), 'b').x;
    assert.equal(await xOfB(), 300);
    assert.equal(await xOfB('--no-sidecar'), 35);
    file('g.dot.layout.json', '{');
    assert.equal(await xOfB(), 35);
    assert.match((await command(path)).errors[0], /g\.dot\.layout\.json:1:2: warning: .* Drawing without it/);
  });

  it('replaces the file that -o names', async () => {
    await command(file('g.dot'), '-o', file('out.svg', 'old'));
    assert.match(read('out.svg'), /<svg/);
  });

  it('draws in the theme, at the scale and on the paper that are asked for', async () => {
    const path = file('g.dot', 'digraph { bgcolor=white; a -> b }');
    const paperOf = async (...args: string[]) =>
      /class="backdrop"><path [^>]*?fill="(.*?)"\/>/.exec((await command(path, ...args)).output)?.[1];
    assert.deepEqual(
      [await paperOf(), await paperOf('--theme', 'dark'), await paperOf('--theme', 'transparent')],
      ['#ffffff', '#1f1f1f', '#ffffff" fill-opacity="0'],
    );
    await command(path, '-o', at('g.png'), '--scale', '5');
    assert.equal(Buffer.from(read('g.png'), 'latin1').readUInt32BE(16), 5 * 70);
    assert.match((await command(path, '--format', 'pdf', '--paper', 'A4')).output, /MediaBox \[0 0 595 842/);
  });

  it('names all its options in the help', async () => {
    const { status, output } = await command('--help');
    assert.equal(status, 0);
    for (const name of Object.keys(OPTIONS)) assert.match(output, new RegExp(`--${name}\\b`));
  });

  describe('on standard input', () => {
    async function piped(text: string, args: string[], fd?: number) {
      const input = Object.assign(Readable.from([...Buffer.from(text)].map((byte) => Buffer.of(byte))), {
        fd,
      });
      const { said, status } = start(['-', ...args], { input });
      return { status: await status, ...said };
    }

    it('tells the format from the text', async () => {
      const texts = [
        '/* a note */ graph { "жук" }',
        '<graphml><graph><node id="жук"/></graph></graphml>',
        '{"nodes": [{"id": "жук"}], "links": []}',
      ];
      for (const text of texts) assert.match((await piped(text, [])).output, />жук<\/text>/);
    });

    it('takes the format that is named, and gives the place of a fault', async () => {
      const [sniffed, named] = [
        await piped('\n  oops', []),
        await piped('\n  oops', ['--input-format', 'json']),
      ];
      assert.deepEqual([sniffed.status, named.status, (await piped('', [])).status], [1, 1, 1]);
      assert.match(named.errors[0], /^<stdin>:2:3: /);
      assert.notEqual(named.errors[0], sniffed.errors[0]);
    });

    it('does not replace the file that it comes from', async () => {
      const fd = openSync(file('g.dot'), 'r');
      const { status } = await piped(read('g.dot'), ['-o', at('g.dot')], fd).finally(() => closeSync(fd));
      assert.deepEqual([status, read('g.dot')], [2, 'digraph { a -> b }']);
    });
  });
});
