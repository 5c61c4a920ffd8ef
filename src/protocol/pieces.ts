// VS Code copies a message several times in one turn of the host's event loop, so a large one travels in pieces.
import type { HostToView } from './view';

export const PIECE_BYTES = 1024 * 1024;

/** A piece belongs in front of the bytes of the next message that is no piece. */
export type MessagePart<Message = HostToView> = Message | { type: 'piece'; bytes: Uint8Array };

/** A message has at most one field of bytes. */
function fieldOfBytes(message: object): [name: string, bytes: Uint8Array] | undefined {
  return Object.entries(message).find(([, value]) => value instanceof Uint8Array);
}

/** Each piece is a copy, because VS Code would send all of the buffer behind a view. */
export function* inPieces<Message extends object>(message: Message): Generator<MessagePart<Message>> {
  const field = fieldOfBytes(message);
  if (!field || field[1].length <= PIECE_BYTES) return yield message;
  const [name, bytes] = field;
  let start = 0;
  for (; start + PIECE_BYTES < bytes.length; start += PIECE_BYTES)
    yield { type: 'piece', bytes: bytes.slice(start, start + PIECE_BYTES) };
  yield { ...message, [name]: bytes.slice(start) };
}

function isPiece(part: { type: string }): part is MessagePart<never> {
  return part.type === 'piece';
}

/** Makes a receiver of parts out of one of whole messages. */
export function joinPieces<Message extends { type: string }>(
  receive: (message: Message) => void,
): (part: MessagePart<Message>) => void {
  const held: Uint8Array[] = [];
  return (part) => {
    if (isPiece(part)) return void held.push(part.bytes);
    const [pieces, field] = [held.splice(0), fieldOfBytes(part)];
    if (pieces.length === 0 || !field) return receive(part);
    const [name, last] = field;
    const whole = new Uint8Array(pieces.length * PIECE_BYTES + last.length);
    [...pieces, last].forEach((piece, i) => whole.set(piece, i * PIECE_BYTES));
    receive({ ...part, [name]: whole });
  };
}
