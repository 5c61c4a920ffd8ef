import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { breadthFirstTree } from '../src/graph/breadth-first';

const ROOT = join(__dirname, '..');

describe('the imports', () => {
  it('never run in a circle, not even those of types', () => {
    const files = ['src', 'webview'].flatMap((folder) =>
      readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' })
        .filter((name) => name.endsWith('.ts'))
        .map((name) => join(folder, name)),
    );
    const imports = new Map(
      files.map((file) => {
        const found = readFileSync(join(ROOT, file), 'utf8').matchAll(/from '(\.[^']*)'/g);
        return [file, [...found].map(([, path]) => join(dirname(file), `${path}.ts`))];
      }),
    );
    const next = (file: string) => imports.get(file) ?? [];
    assert.ok(files.length > 100);
    assert.deepEqual(
      files.filter((file) => breadthFirstTree(next(file), next).has(file)),
      [],
    );
  });
});
