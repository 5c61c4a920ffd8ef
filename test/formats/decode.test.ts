import assert from 'node:assert/strict';
import { decodeText } from '../../src/formats/decode';
import { isGraphFileName } from '../../src/formats/file-names';
import { readGraph } from '../../src/formats/read';
import { labels, refuses } from './reading';

const TEXT = 'graph { "café – €" }';
const windows1252 = (text) => Buffer.from(text.replace('–', '\x96').replace('€', '\x80'), 'latin1');

describe('decoding', () => {
  it('warns of a code page that nothing declares, and names it as the cause of an error', () => {
    const named = (bytes: string) => Buffer.from(`{"nodes": [{"id": "${bytes}"}]}`, 'latin1');
    const warnings = (bytes: Buffer) =>
      readGraph(bytes, 'g.json').problems.flatMap((p) => (p.severity === 'warning' ? [p.column] : []));
    const [cyrillic, katakana, endsInBackslash] = ['\xcc\xe8\xf0', '\x83J\x83i', '\x8c\xe4\x95\\x'];
    assert.deepEqual([named(cyrillic), named(katakana)].map(warnings), [[20], [20]]);
    assert.deepEqual([named('Gr\xf6\xdfe'), Buffer.from('{"nodes": ["Мир ÀÉÎ"]}')].map(warnings), [[], []]);
    assert.throws(() => readGraph(named(endsInBackslash), 'g.json'), /unknown escape.*Save it as UTF-8/);
  });

  const forms = {
    'UTF-8': Buffer.from(TEXT),
    'UTF-8 with a mark': Buffer.from(`\uFEFF${TEXT}`),
    'UTF-16LE': Buffer.from(TEXT, 'utf16le'),
    'UTF-16LE with a mark': Buffer.from(`\uFEFF${TEXT}`, 'utf16le'),
    'UTF-16BE': Buffer.from(TEXT, 'utf16le').swap16(),
    'UTF-16BE with a mark': Buffer.from(`\uFEFF${TEXT}`, 'utf16le').swap16(),
    'UTF-32': Buffer.from(Uint32Array.from(`\uFEFF${TEXT}`, (char) => char.codePointAt(0)).buffer),
    'Windows-1252': windows1252(TEXT),
    'UTF-8 with one stray byte': Buffer.concat([
      Buffer.from('graph { "caf\xe9', 'latin1'),
      Buffer.from(' – €" }'),
    ]),
  };
  for (const [name, bytes] of Object.entries(forms))
    it(`reads ${name}`, () => assert.equal(decodeText(bytes, 'g.dot'), TEXT));

  it('follows a declared encoding', () => {
    const inXml = Buffer.from('<?xml version="1.0" encoding="windows-1251"?><a>\xc4\xe0</a>', 'latin1');
    assert.match(decodeText(inXml, 'g.graphml'), /<a>Да</);
    assert.match(decodeText(Buffer.from('graph { charset="big-5"; \xa4\xa4 }', 'latin1'), 'g.gv'), /中/);
  });

  it('trusts the bytes over a stale declaration', () => {
    const text = '<?xml version="1.0" encoding="ISO-8859-1"?><a>é</a>';
    assert.equal(decodeText(Buffer.from(text), 'g.graphml'), text);
    assert.match(decodeText(Buffer.from(text.replace('ISO-8859-1', 'UTF-8'), 'latin1'), 'g.graphml'), /é/);
  });

  it('points out text in an undeclared code page', () => {
    const problemsOf = (label) =>
      readGraph(Buffer.from(`{"nodes": ["${label}"]}`, 'latin1'), 'g.json').problems;
    assert.match(problemsOf('\xcc\xee\xf1\xea\xe2\xe0')[0].message, /Save it as UTF-8/);
    assert.deepEqual(problemsOf('größer, jäääär'), []);
  });

  it('says when a file is not text, or too large', () => {
    refuses(() => decodeText(Buffer.from([0x1f, 0x8b, 8, 0]), 'g.graphml'), /compressed/);
    refuses(() => decodeText(Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 0]), 'g.dot'), /binary/);
    refuses(() => decodeText(new Uint8Array(64 * 2 ** 20 + 1), 'g.dot'), /64 MB/, '1:1');
  });
});

describe('choosing the reader', () => {
  it('takes extensions in any case, but no companion file', () => {
    const names = [
      'a.DOT',
      'a.GraphML',
      'a.canvas',
      'a.dot.layout.json',
      'a.constraints.json',
      'a.txt',
      'dot',
    ];
    assert.deepEqual(names.filter(isGraphFileName), names.slice(0, 3));
  });

  it('goes by the text when the name says nothing or is wrong', () => {
    for (const text of [
      'graph { a }',
      '{"nodes": [{"id": "a"}]}',
      '<graphml><graph><node id="a"/></graph></graphml>',
    ])
      for (const name of ['-', 'g.dot', 'g.JSON'])
        assert.deepEqual(labels(readGraph(Buffer.from(text), name)), ['a']);
  });
});
