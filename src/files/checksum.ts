// An export whose name we chose carries a checksum of itself. That tells it from an unrelated file, and from an export
// that someone has retouched, on any machine and without a record.
import { createHash } from 'node:crypto';
import { mapFormats, type Format } from '../formats/formats';
import type { ExportFormat } from '../protocol/export';
import { withLineFeeds } from './line-ends';

const LABEL = 'Graphwright export ';
const CHECKSUM_LENGTH = 16;
/** The signature and the header chunk. */
const PNG_HEADER_LENGTH = 33;

interface Slot {
  place(file: Buffer): number;
  wrap(text: string): Buffer;
}

function lineSlot({ line, beforeLast }: Format['checksum']): Slot {
  return {
    place: (file) => (beforeLast ? file.lastIndexOf(beforeLast) : file.indexOf('\n') + 1),
    wrap: (text) => Buffer.from(line(text)),
  };
}

const COMMENT_SLOT = lineSlot({ line: (text) => `<!-- ${text} -->\n` });

const SLOTS: Record<ExportFormat, Slot> = {
  ...mapFormats(({ checksum }) => lineSlot(checksum)),
  svg: COMMENT_SLOT,
  html: COMMENT_SLOT,
  drawio: COMMENT_SLOT,
  // Nothing points past this place, so no offset changes.
  pdf: lineSlot({ line: (text) => `% ${text}\n`, beforeLast: 'startxref' }),
  png: { place: () => PNG_HEADER_LENGTH, wrap: (text) => pngChunk(Buffer.from(`tEXtComment\0${text}`)) },
};

export function withChecksum(bytes: Uint8Array, format: ExportFormat): Uint8Array {
  const file = asBuffer(bytes);
  const { place, wrap } = SLOTS[format];
  const at = place(file);
  const content = format === 'png' || format === 'pdf' ? file : withLineFeeds(file);
  return Buffer.concat([file.subarray(0, at), wrap(checksumOf(content)), file.subarray(at)]);
}

export function hasValidChecksum(bytes: Uint8Array): boolean {
  return isSealed(asBuffer(bytes)) || isSealed(withLineFeeds(bytes));
}

function isSealed(file: Buffer): boolean {
  // A label of the graph may hold the same words, but not at both ends of the file.
  return [file.indexOf(LABEL), file.lastIndexOf(LABEL)].some((found) => {
    if (found < 0) return false;
    const text = file.toString('latin1', found, found + LABEL.length + CHECKSUM_LENGTH);
    return Object.values(SLOTS).some(({ wrap }) => {
      const wrapped = wrap(text);
      const start = found - wrapped.indexOf(LABEL);
      const end = start + wrapped.length;
      const isThere = start >= 0 && wrapped.equals(file.subarray(start, end));
      return isThere && text === checksumOf(file.subarray(0, start), file.subarray(end));
    });
  });
}

function checksumOf(...pieces: Buffer[]): string {
  const hash = createHash('sha256');
  for (const piece of pieces) hash.update(piece);
  return LABEL + hash.digest('hex').slice(0, CHECKSUM_LENGTH);
}

function asBuffer({ buffer, byteOffset, length }: Uint8Array): Buffer {
  return Buffer.from(buffer, byteOffset, length);
}

function pngChunk(typeAndData: Buffer): Buffer {
  const chunk = Buffer.alloc(typeAndData.length + 8);
  chunk.writeUInt32BE(typeAndData.length - 4);
  typeAndData.copy(chunk, 4);
  chunk.writeUInt32BE(crc32(typeAndData), chunk.length - 4);
  return chunk;
}

/** Node has this only from 20.15. */
function crc32(bytes: Uint8Array): number {
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc >>> 0;
}
