import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { InstalledFonts } from '../../src/files/fonts/installed';
import { faceNamesIn } from '../../src/files/fonts/names';
import { useFolder } from '../cli/support';

const CODICONS = 'node_modules/@vscode/codicons/dist/codicon.ttf';

describe('installed fonts', () => {
  const folder = useFolder();

  it('are found by the name of their family, whatever the file is called', () => {
    folder.file('deep/x1[wght].ttf', readFileSync(CODICONS));
    const fonts = new InstalledFonts([folder.path()]);
    assert.deepEqual(
      fonts.facesOf('Codicon').map(({ family }) => family),
      ['codicon'],
    );
    assert.deepEqual(fonts.facesOf('x1'), []);
  });

  it('hold no faces if they are damaged', () => {
    for (const length of [0, 3, 40, 300])
      assert.deepEqual(faceNamesIn(folder.file('cut.ttf', readFileSync(CODICONS).subarray(0, length))), []);
  });
});
