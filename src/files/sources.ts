import { decodeText } from '../formats/decode';
import { formatOfFileName } from '../formats/file-names';
import { looksLikeGraph } from '../formats/json/sniff';
import { DRAWING_FORMAT } from '../model/drawing';
import { hasIntactSeal } from './seal';

const DRAWING = new RegExp(`"format"\\s*:\\s*"${DRAWING_FORMAT}"`);

/** Whether a file that was found in a folder is one to export: a graph, and not an export itself. */
export function isSourceGraph(bytes: Uint8Array, fileName: string): boolean {
  if (formatOfFileName(fileName) !== 'json') return !hasIntactSeal(bytes);
  const text = decodeText(bytes, fileName);
  return looksLikeGraph(text) && !DRAWING.test(text.slice(0, 200));
}
