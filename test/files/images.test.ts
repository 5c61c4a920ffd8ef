import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { loadImages } from '../../src/files/images';
import { readDot } from '../../src/formats/dot/read';
import { SourceText } from '../../src/model/source';

const PNG = Buffer.from('89504e470d0a1a0a0000000d494844520000002800000014', 'hex');
const FILES = {
  'a.png': PNG,
  'misnamed.jpg': PNG,
  'a.gif': Buffer.from('GIF89a\x28\0\x14\0', 'latin1'),
  'a.jpg': Buffer.from('ffd8ffe000040000ffc0000b080014002801', 'hex'),
  'a.svg': '<?xml version="1.0"?><!-- <b> --><svg stroke-width="9" width="30pt" viewBox="0 0 4 2"/>',
  'icons/b.png': PNG,
  'text.png': 'no image',
  'large.png': Buffer.concat([PNG, Buffer.alloc(8 * 1024 * 1024)]),
  '../root-beside.png': PNG,
};

describe('loadImages', () => {
  let scratch: string, folder: string;
  before(() => {
    scratch = mkdtempSync(join(tmpdir(), 'graphwright-images-'));
    folder = join(scratch, 'root');
    mkdirSync(join(folder, 'icons'), { recursive: true });
    for (const [name, content] of Object.entries(FILES)) writeFileSync(join(folder, name), content);
    symlinkSync(scratch, join(folder, 'link'), 'junction');
  });
  after(() => rmSync(scratch, { recursive: true }));

  function load(body: string) {
    const graph = readDot(new SourceText(`graph {\n${body} }`), 0);
    loadImages(graph, { folder, roots: [folder] });
    return graph;
  }

  for (const [name, type] of Object.entries({
    'a.png': 'png',
    'misnamed.jpg': 'png',
    'a.gif': 'gif',
    'a.jpg': 'jpeg',
    'a.svg': 'svg+xml',
  })) {
    it(`knows ${name} by its content`, () => {
      const { data, width, height } = load(`a [image="${name}"]`).nodes[0].look.image!;
      assert.deepEqual([data?.split(';')[0], width, height], [`data:image/${type}`, 30, 15]);
    });
  }

  it('searches imagepath, also for the images in a table', () => {
    const { nodes, problems } = load(
      'imagepath="none:icons" a [label=<<table><tr><td><img src="b.png"/></td></tr></table>>]',
    );
    assert.match(JSON.stringify(nodes[0].label), /data:image\/png/);
    assert.deepEqual(problems, []);
  });

  const refused = {
    '../root-beside.png': /outside/,
    'link/root-beside.png': /outside/,
    'https://example.invalid/a.png': /never the network/,
    'missing.png': /no such file/,
    icons: /not a file/,
    'text.png': /not a PNG/,
    'large.png': /8 MB/,
  };
  for (const [name, reason] of Object.entries(refused)) {
    it(`refuses ${name} with one warning at its place`, () => {
      const { nodes, problems } = load(`node [image="${name}"] a b`);
      assert.equal(nodes[0].look.image?.data, undefined);
      assert.deepEqual(
        problems.map(({ line, column }) => [line, column]),
        [[2, 13]],
      );
      assert.match(problems[0].message, reason);
    });
  }
});
