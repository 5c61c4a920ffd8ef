import assert from 'node:assert/strict';
import { Audience } from '../../src/extension/audience';
import { PIECE_BYTES } from '../../src/protocol/pieces';

describe('a view whose page is loading', () => {
  let audience, view, sent;
  const types = () => sent.map(({ type }) => type);

  beforeEach(() => {
    [audience, sent] = [new Audience(), []];
    view = { post: (message) => sent.push(message) };
    audience.expect(view);
  });

  it('is sent a sketch at once, and the same again when it has loaded', () => {
    audience.showSketch(new Uint8Array(9));
    assert.deepEqual(types(), ['sketch']);
    audience.welcome(view);
    assert.deepEqual(types(), ['sketch', 'sketch', 'status']);
    assert.equal(sent[1].version, sent[0].version);
  });

  it('is not sent what would travel in pieces, of which it might get only some', () => {
    audience.showSketch(new Uint8Array(PIECE_BYTES + 1));
    assert.deepEqual(types(), []);
    audience.welcome(view);
    assert.deepEqual(types(), ['sketch', 'status']);
  });

  it('is sent nothing once it has left', () => {
    audience.remove(view);
    audience.showSketch(new Uint8Array(9));
    assert.deepEqual(types(), []);
  });
});
