import { decodeText } from '../formats/decode';
import { contentTestOf } from '../formats/file-names';
import { DRAWING_FORMAT } from '../model/drawing';
import { hasValidChecksum } from './checksum';

const DRAWING = new RegExp(`"format"\\s*:\\s*"${DRAWING_FORMAT}"`);

/** Whether a file that was found in a folder is one to export: a graph, and not an export itself. */
export function isSourceGraph(bytes: Uint8Array, fileName: string): boolean {
  const holdsGraph = contentTestOf(fileName);
  if (!holdsGraph) return !hasValidChecksum(bytes);
  const text = decodeText(bytes, fileName);
  return holdsGraph(text) && !DRAWING.test(text.slice(0, 200));
}
