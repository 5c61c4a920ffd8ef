import assert from 'node:assert/strict';
import { share, utf8Pieces } from '../../src/extension/storage/bytes';

describe('text that is encoded in slices', () => {
  it('comes back whole, wherever a slice ends', async () => {
    for (const lead of ['', 'a']) {
      const text = lead + '😀'.repeat(1_200_000);
      assert.ok(new TextDecoder().decode(await share(await utf8Pieces(text))) === text);
    }
  });
});
