import { buildSync } from 'esbuild';
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { formatOfFileName } from '../../src/formats/file-names';
import { FORMATS, GRAPH_FORMATS } from '../../src/formats/formats';
import { readGraphText } from '../../src/formats/read';

describe('the table of formats', () => {
  for (const format of GRAPH_FORMATS) {
    it(`knows ${format} by each extension, and its sample by the text alone`, () => {
      const { extensions, sample } = FORMATS[format];
      for (const extension of extensions) assert.equal(formatOfFileName(`a.${extension}`), format);
      const graph = readGraphText(sample, 'unnamed');
      assert.equal(graph.format, format);
      assert.ok(graph.edges.length > 0);
    });
  }

  it('brings no reader, editor or writer into the extension host or a page', () => {
    const { metafile } = buildSync({
      absWorkingDir: join(__dirname, '../..'),
      entryPoints: ['src/extension/main.ts', 'webview/main.ts', 'webview/insights/main.ts'],
      external: ['*.css'],
      packages: 'external',
      platform: 'node',
      bundle: true,
      metafile: true,
      outdir: 'unwritten',
      write: false,
    });
    const inputs = Object.keys(metafile.inputs);
    assert.ok(inputs.includes('src/formats/formats.ts'));
    assert.deepEqual(
      inputs.filter((path) => /^src\/formats\/(codecs|(\w+\/)?(read|edit|write))\.ts$/.test(path)),
      [],
    );
  });
});
