import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { packageExtension } from '../../scripts/lib/vsix';

describe('the .vsix', () => {
  it('is under 5 MB', async () => {
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'graphwright-vsix-'));
    try {
      const vsix = process.env.GRAPHWRIGHT_VSIX ?? (await packageExtension(path.join(folder, 'test.vsix')));
      const { size } = fs.statSync(vsix);
      assert.ok(size < 5e6, `it has ${size} bytes`);
    } finally {
      fs.rmSync(folder, { recursive: true });
    }
  });
});
