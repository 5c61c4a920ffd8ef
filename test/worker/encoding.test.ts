import assert from 'node:assert/strict';
import { decodeText } from '../../src/formats/decode';
import { legacyEncodingOf } from '../../src/worker/encoding';

function encodingOf(bytes: Uint8Array): string | undefined {
  return legacyEncodingOf(bytes, decodeText(bytes, 'g.dot'));
}

describe('the encoding for the text editor', () => {
  it('is the one in which the file was read', () => {
    const files = {
      windows1252: 'graph { "caf\xe9 \x80" }',
      windows1251: 'graph { charset="windows-1251"; "\xcc\xe8\xf0" }',
      cp950: 'graph { charset=big5; "\xa4\xa4" }',
    };
    for (const [encoding, bytes] of Object.entries(files))
      assert.equal(encodingOf(Buffer.from(bytes, 'latin1')), encoding);
  });

  it('is left alone for Unicode, and for a mixture that no encoding shows', () => {
    const mixed = Buffer.concat([Buffer.from('graph { "é" '), Buffer.from('"\xe9" }', 'latin1')]);
    for (const bytes of [Buffer.from('graph { é }'), Buffer.from('\uFEFFgraph { é }', 'utf16le'), mixed])
      assert.equal(encodingOf(bytes), undefined);
  });
});
