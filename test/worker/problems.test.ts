import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { problemsOf } from '../../src/worker/problems';
import { Reader } from '../../src/worker/reader';

describe('checking a file that has no preview', () => {
  const task = { send() {}, progress() {} };
  let folder;
  const sourceOf = (text, typed) => ({
    fileName: 'g.dot',
    path: path.join(folder, 'g.dot'),
    roots: [folder],
    graphIndex: 0,
    bytes: Buffer.from(text),
    typed,
  });

  beforeEach(() => (folder = fs.mkdtempSync(path.join(os.tmpdir(), 'problems-'))));
  afterEach(() => fs.rmSync(folder, { recursive: true }));

  it("spares the preview reading the saved file, which has the editor's text", () => {
    const [reader, text] = [new Reader(), 'digraph {\r\na -> b }'];
    const { graph } = reader.read(sourceOf(text, true));
    assert.deepEqual(problemsOf(reader, sourceOf(text, true), task), []);
    assert.equal(reader.read(sourceOf(`\ufeff${text}`, false)).graph, graph);
  });

  it('lets the preview find an image that was missing at the check', () => {
    const [reader, source] = [new Reader(), sourceOf('digraph { a [image="a.svg"] }', true)];
    assert.match(problemsOf(reader, source, task)[0].message, /no such file/);
    fs.writeFileSync(
      path.join(folder, 'a.svg'),
      '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>',
    );
    assert.deepEqual(reader.read(source).reading.problems, []);
  });
});
