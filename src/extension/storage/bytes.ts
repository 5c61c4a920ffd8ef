// Work on bytes that may be many. It is done in slices, with a turn of the event loop between them.
import { createHash } from 'node:crypto';
import { setImmediate as nextTurn } from 'node:timers/promises';

const SLICE = 512 * 1024;

async function* slicesOf(bytes: Uint8Array): AsyncGenerator<Uint8Array> {
  for (let start = 0; start < bytes.length; start += SLICE) {
    if (start > 0) await nextTurn();
    yield bytes.subarray(start, start + SLICE);
  }
}

/** Bytes in shared memory go to a worker without being copied. */
export function sharedBytes(length: number): Uint8Array {
  return new Uint8Array(new SharedArrayBuffer(length));
}

export async function share(pieces: readonly Uint8Array[]): Promise<Uint8Array> {
  const shared = sharedBytes(pieces.reduce((sum, piece) => sum + piece.length, 0));
  let offset = 0;
  for (const piece of pieces) {
    if (offset > 0) await nextTurn();
    for await (const slice of slicesOf(piece)) {
      shared.set(slice, offset);
      offset += slice.length;
    }
  }
  return shared;
}

export async function utf8Pieces(text: string): Promise<Uint8Array[]> {
  const pieces: Uint8Array[] = [];
  for (let start = 0, end; start < text.length; start = end) {
    if (start > 0) await nextTurn();
    const splitsPair = (text.codePointAt(start + SLICE - 1) ?? 0) > 0xffff;
    end = start + SLICE + Number(splitsPair);
    pieces.push(Buffer.from(text.slice(start, end)));
  }
  return pieces;
}

export async function digest(content: Uint8Array | string): Promise<string> {
  const hash = createHash('sha256');
  for await (const slice of slicesOf(typeof content === 'string' ? Buffer.from(content) : content))
    hash.update(slice);
  return hash.digest('hex').slice(0, 32);
}

export function isSameContent(a: Uint8Array | undefined, b: Uint8Array | undefined): boolean {
  return a && b ? Buffer.compare(a, b) === 0 : a === b;
}
