import { decodeText } from '../formats/decode';
import { readSidecar, writeSidecar } from '../formats/sidecar';
import type { Arrangement } from '../model/arrangement';
import { InputError } from '../model/source';

export function encodeArrangement(arrangement: Arrangement): Uint8Array {
  return new TextEncoder().encode(writeSidecar(arrangement));
}

export function decodeArrangement(bytes: Uint8Array): Arrangement {
  return readSidecar(decodeText(bytes, 'layout.json'));
}

export function checkSidecar(bytes: Uint8Array): string | undefined {
  try {
    decodeArrangement(bytes);
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return `line ${error.line}: ${error.message}`;
    throw error;
  }
}
