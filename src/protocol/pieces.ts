// VS Code copies a message several times in one turn of the host's event loop, so a large one travels in pieces.
import type { HostToView } from './view';

export const PIECE_BYTES = 1024 * 1024;

/** A piece belongs in front of the bytes of the next message that is no piece. */
export type Parcel = HostToView | { type: 'piece'; bytes: Uint8Array };

function bytesOf(message: HostToView): Uint8Array | undefined {
  return message.type === 'drawing' ? message.drawing : message.type === 'patch' ? message.patch : undefined;
}

function withBytes(message: HostToView, bytes: Uint8Array): HostToView {
  if (message.type === 'drawing') return { ...message, drawing: bytes };
  return message.type === 'patch' ? { ...message, patch: bytes } : message;
}

/** Each piece is a copy, because VS Code would send all of the buffer behind a view. */
export function* inPieces(message: HostToView): Generator<Parcel> {
  const bytes = bytesOf(message);
  if (!bytes || bytes.length <= PIECE_BYTES) return yield message;
  let start = 0;
  for (; start + PIECE_BYTES < bytes.length; start += PIECE_BYTES)
    yield { type: 'piece', bytes: bytes.slice(start, start + PIECE_BYTES) };
  yield withBytes(message, bytes.slice(start));
}

/** Makes a receiver of parcels out of one of whole messages. */
export function joinPieces(receive: (message: HostToView) => void): (parcel: Parcel) => void {
  const held: Uint8Array[] = [];
  return (parcel) => {
    if (parcel.type === 'piece') return void held.push(parcel.bytes);
    const [pieces, last] = [held.splice(0), bytesOf(parcel)];
    if (pieces.length === 0 || !last) return receive(parcel);
    const whole = new Uint8Array(pieces.length * PIECE_BYTES + last.length);
    [...pieces, last].forEach((piece, i) => whole.set(piece, i * PIECE_BYTES));
    receive(withBytes(parcel, whole));
  };
}
