// The names in a font file's `name` table. A font library would read all of each file, and a machine has thousands.
import { closeSync, openSync, readSync } from 'node:fs';

/** The ids of names in OpenType. */
const [FAMILY, FULL_NAME, POSTSCRIPT_NAME, TYPOGRAPHIC_FAMILY] = [1, 4, 6, 16];
const MACINTOSH = 1;
const MAX_FACES = 256;
const MAX_TABLE_BYTES = 256 * 1024;

export interface FaceNames {
  /** In every language that the font has it in. */
  family: string[];
  /** Its full name, and that of the wider family which holds other weights and widths too. */
  others: string[];
}

type ReadAt = (position: number, length: number) => Buffer;

/** For each face of the file in turn. A file that cannot be read holds none. */
export function faceNamesIn(path: string): FaceNames[] {
  let file: number | undefined;
  try {
    const opened = (file = openSync(path, 'r'));
    const read: ReadAt = (position, length) => {
      const bytes = Buffer.alloc(length);
      return bytes.subarray(0, readSync(opened, bytes, 0, length, position));
    };
    return faceOffsets(read).map((offset) => namesOf(nameTable(read, offset)));
  } catch {
    return [];
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

function faceOffsets(read: ReadAt): number[] {
  const header = read(0, 12 + 4 * MAX_FACES);
  if (header.toString('latin1', 0, 4) !== 'ttcf') return [0];
  const length = Math.min(header.readUInt32BE(8), MAX_FACES);
  return Array.from({ length }, (_, face) => header.readUInt32BE(12 + 4 * face));
}

function nameTable(read: ReadAt, face: number): Buffer {
  const directory = read(face + 12, 16 * read(face + 4, 2).readUInt16BE());
  let at = 0;
  while (at < directory.length && directory.toString('latin1', at, at + 4) !== 'name') at += 16;
  return read(directory.readUInt32BE(at + 8), Math.min(directory.readUInt32BE(at + 12), MAX_TABLE_BYTES));
}

function namesOf(table: Buffer): FaceNames {
  const names: FaceNames = { family: [], others: [] };
  const [count, strings] = [table.readUInt16BE(2), table.readUInt16BE(4)];
  for (let at = 6; at < 6 + 12 * count; at += 12) {
    const [platform, id, length, offset] = [0, 6, 8, 10].map((field) => table.readUInt16BE(at + field));
    if (![FAMILY, FULL_NAME, POSTSCRIPT_NAME, TYPOGRAPHIC_FAMILY].includes(id)) continue;
    const bytes = table.subarray(strings + offset, strings + offset + length);
    const name =
      platform === MACINTOSH ? bytes.toString('latin1') : new TextDecoder('utf-16be').decode(bytes);
    names[id === FAMILY ? 'family' : 'others'].push(name);
  }
  return names;
}
