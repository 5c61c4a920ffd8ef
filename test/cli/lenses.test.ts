import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Drawing } from '../../src/model/drawing';
import { command, useFolder } from './support';

const fixture = (name: string) => readFileSync(join(__dirname, '../formats/fixtures', name));

async function idsDrawnFrom(path: string): Promise<string[]> {
  const drawing: Drawing = JSON.parse((await command(path, '--format', 'json')).output);
  return drawing.nodes.map(({ id }) => id).sort();
}

describe('the command and lenses', () => {
  const { file } = useFolder();

  it("folds the sidecar's groups", async () => {
    file('g.dot.layout.json', fixture('folded.dot.layout.json'));
    const ids = await idsDrawnFrom(file('g.dot', fixture('folded.dot')));
    assert.deepEqual(ids, ['app', 'cluster_back', 'cluster_front', 'log', 'user', 'web']);
  });

  it("applies the file's threshold", async () => {
    const text = 'digraph { thresholdby=s; threshold=2; hideisolated=true; a -> b [s=-2]; a -> c [s=1.9] }';
    assert.deepEqual(await idsDrawnFrom(file('g.dot', text)), ['a', 'b']);
  });
});
