import type { Graph } from '../model/graph';
import { InputError, SourceText } from '../model/source';
import { CODECS } from './codecs';
import { decode, hintAtGarbledText, UNKNOWN_ENCODING } from './decode';
import { formatOfFileName } from './file-names';
import { findFormat } from './formats';
import { applyLayoutAttributes } from './layout-attributes';
import { checkFileSize } from './limits';

export interface ReadOptions {
  /** Which graph to read from a file that holds several; the first by default. */
  graphIndex?: number;
}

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
  const graph = CODECS[formatOf(source.text, fileName)].read(source, graphIndex);
  graph.origin ??= { format: graph.format, text: source.text, graphIndex: graph.graphIndex };
  if (graph.opened) graph.opened.origin = graph.origin;
  applyLayoutAttributes(graph, source);
  return graph;
}

/** The text has the last word where it is unmistakable: tools write `-Tjson` to `.dot` and GraphML to `.xml`. */
function formatOf(text: string, fileName: string): Graph['format'] {
  const start = text.slice(0, 4096).trimStart();
  return (
    findFormat(({ signature }) => signature.test(start)) ??
    formatOfFileName(fileName) ??
    findFormat(({ startsLike }) => startsLike?.(start)) ??
    'dot'
  );
}
