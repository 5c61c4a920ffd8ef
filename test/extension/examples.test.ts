import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { drawExample, readExample, STYLE_EXAMPLES } from '../../scripts/doc-pictures/examples';
import { ROOT } from '../../scripts/lib/paths';
import { checkDrawing } from '../../src/analysis/validity';
import { EXAMPLES } from '../../src/extension/features/examples/list';
import { formatOfFileName } from '../../src/formats/file-names';
import { STYLES } from '../../src/model/style';

describe('the examples', () => {
  const files = EXAMPLES.map(({ file }) => file);

  it('are all in the picker', () => {
    assert.deepEqual(files.toSorted(), fs.readdirSync(path.join(ROOT, 'media/examples')).sort());
  });

  it('show every style', () => {
    assert.deepEqual(STYLE_EXAMPLES.map(({ style }) => style).sort(), STYLES.toSorted());
  });

  for (const file of files.filter((name) => formatOfFileName(name) !== 'csv')) {
    it(`${file} reads without warnings, and its drawing is valid`, () => {
      assert.deepEqual(
        readExample(file).problems.filter(({ severity }) => severity !== 'hint'),
        [],
      );
      assert.deepEqual(checkDrawing(drawExample(file)), []);
    });
  }

  it('give auto parts that it draws in different styles', () => {
    const styles = new Set(drawExample('factory.json').parts?.map(({ style }) => style));
    assert.ok(styles.size >= 3, [...styles].join());
  });

  it('are pictured in the manual, which uses every picture', () => {
    const page = fs.readFileSync(path.join(ROOT, 'docs/styles.md'), 'utf8');
    const used = [...page.matchAll(/src="pictures\/(.+?)"/g)].map(([, name]) => name);
    assert.deepEqual(used.sort(), fs.readdirSync(path.join(ROOT, 'docs/pictures')).sort());
  });
});
