import type { Graph } from '../model/graph';
import { InputError, SourceText } from '../model/source';
import { decode, hintAtGarbledText, UNKNOWN_ENCODING } from './decode';
import { readDot } from './dot/read';
import { formatOfFileName } from './file-names';
import { readGraphml } from './graphml/read';
import { readJson } from './json/read';
import { applyLayoutAttributes } from './layout-attributes';
import { checkFileSize } from './limits';

export { isGraphFileName } from './file-names';

export interface ReadOptions {
  /** Which graph to read from a file that holds several; the first by default. */
  graphIndex?: number;
}

const READERS = { dot: readDot, graphml: readGraphml, json: readJson };

/** Reads a DOT, GraphML or JSON file. Throws an error with `line` and `column` if it cannot. */
export function readGraph(bytes: Uint8Array, fileName: string, options: ReadOptions = {}): Graph {
  const { text, doubt } = decode(bytes, fileName);
  if (doubt === undefined) return readGraphText(text, fileName, options);
  try {
    const graph = readGraphText(text, fileName, options);
    const place = { start: doubt, end: doubt + 1, ...new SourceText(text).locate(doubt) };
    graph.problems.push({ severity: 'warning', message: UNKNOWN_ENCODING, ...place });
    return graph;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // Half of a two-byte character may be a backslash or a brace.
    const { message, line, column, range, others } = error;
    throw new InputError(`${message} ${UNKNOWN_ENCODING}`, line, column, range, others);
  }
}

export function readGraphText(text: string, fileName: string, { graphIndex = 0 }: ReadOptions = {}): Graph {
  checkFileSize(text.length);
  // A mark becomes a space, so that offsets into the caller's text stay right.
  const source = new SourceText(text.startsWith('\uFEFF') ? ` ${text.slice(1)}` : text);
  hintAtGarbledText(source);
  const graph = READERS[formatOf(source.text, fileName)](source, graphIndex);
  graph.origin ??= { format: graph.format, text: source.text, graphIndex: graph.graphIndex };
  if (graph.opened) graph.opened.origin = graph.origin;
  applyLayoutAttributes(graph, source);
  return graph;
}

/** The text has the last word where it is unmistakable: tools write `-Tjson` to `.dot` and GraphML to `.xml`. */
function formatOf(text: string, fileName: string): Graph['format'] {
  const start = text.slice(0, 4096).trimStart();
  if (/^<(\?xml|graphml)/.test(start)) return 'graphml';
  if (/^\{\s*"[^"\n]*"\s*:\s*[[{"]/.test(start)) return 'json';
  if (/^(strict\s+)?(di)?graph[\s{]/i.test(start)) return 'dot';
  const named = formatOfFileName(fileName);
  if (named) return named;
  if (start.startsWith('<')) return 'graphml';
  return /^[[{]/.test(start.replace(/^(\/\/.*\s*|\/\*[^]*?\*\/\s*)+/, '')) ? 'json' : 'dot';
}
