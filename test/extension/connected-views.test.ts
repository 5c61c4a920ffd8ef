import assert from 'node:assert/strict';
import { ConnectedViews } from '../../src/extension/session/connected-views';
import { PIECE_BYTES } from '../../src/protocol/pieces';

describe('a view whose page is loading', () => {
  let views, view, sent;
  const types = () => sent.map(({ type }) => type);

  beforeEach(() => {
    [views, sent] = [new ConnectedViews(), []];
    view = { post: (message) => sent.push(message) };
    views.expect(view);
  });

  it('is sent a sketch at once, and the same again when it has loaded', () => {
    views.showSketch(new Uint8Array(9));
    assert.deepEqual(types(), ['sketch']);
    views.connect(view);
    assert.deepEqual(types(), ['sketch', 'sketch', 'status']);
    assert.equal(sent[1].version, sent[0].version);
  });

  it('is not sent what would travel in pieces, of which it might get only some', () => {
    views.showSketch(new Uint8Array(PIECE_BYTES + 1));
    assert.deepEqual(types(), []);
    views.connect(view);
    assert.deepEqual(types(), ['sketch', 'status']);
  });

  it('is sent nothing once it has left', () => {
    views.remove(view);
    views.showSketch(new Uint8Array(9));
    assert.deepEqual(types(), []);
  });
});
