import { decodeText } from '../formats/decode';
import { readSidecar, writeSidecar } from '../formats/sidecar';
import type { Arrangement, Folds } from '../model/arrangement';
import { catchInputError } from './input-error';

export function encodeArrangement(arrangement: Arrangement): Uint8Array {
  return new TextEncoder().encode(writeSidecar(arrangement));
}

export function decodeArrangement(bytes: Uint8Array): Arrangement {
  return readSidecar(decodeText(bytes, 'layout.json'));
}

let lastFolds: { bytes: Uint8Array; folds?: Folds } | undefined;

/** It is asked at each keystroke, so it reads a large arrangement only when it must. */
export function foldsIn(bytes: Uint8Array): Folds | undefined {
  const isKnown = lastFolds && Buffer.compare(lastFolds.bytes, bytes) === 0;
  if (!isKnown && !Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).includes('"folded"'))
    return undefined;
  if (!isKnown) lastFolds = { bytes, folds: decodeArrangement(bytes).folds };
  return lastFolds?.folds;
}

export function checkSidecar(bytes: Uint8Array): string | undefined {
  const decode = (): undefined => void decodeArrangement(bytes);
  return catchInputError(decode, ({ line, message }) => `line ${line}: ${message}`);
}
