import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { MessageQueue } from '../../src/extension/panels/message-queue';
import { joinPieces, PIECE_BYTES } from '../../src/protocol/pieces';
import type { HostToView } from '../../src/protocol/view';

describe('the message queue', () => {
  it('delivers messages of any size whole and in order, a piece at a time', async () => {
    const bytes = (length: number) => new Uint8Array(randomBytes(length));
    const messages: HostToView[] = [
      { type: 'drawing', version: 1, drawing: bytes(2 * PIECE_BYTES + 1) },
      { type: 'patch', version: 1 },
      { type: 'patch', version: 1, patch: bytes(2 * PIECE_BYTES) },
      { type: 'sketch', version: 2, sketch: bytes(PIECE_BYTES) },
      { type: 'status', status: { kind: 'ready' } },
    ];
    const received: HostToView[] = [];
    let parcels = 0;
    await new Promise<void>((resolve) => {
      const receive = joinPieces((message) => received.push(message) === messages.length && resolve());
      const queue = new MessageQueue((parcel) => {
        parcels++;
        receive(parcel);
      });
      for (const message of messages) queue.post(message);
      assert.equal(parcels, 1);
    });
    assert.equal(parcels, 8);
    assert.deepEqual(received, messages);
  });
});
