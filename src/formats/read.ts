import type { Graph } from '../model/graph';
import { InputError, SourceText } from '../model/source';
import { READERS } from './codecs';
import { decode, hintAtGarbledText, REPLACED_CHARACTERS, UNKNOWN_ENCODING, type Decoded } from './decode';
import { formatOfFileName } from './file-names';
import { findFormat } from './formats';
import { applyLayoutAttributes } from './layout-attributes';
import { checkFileSize } from './limits';
import { pastedCharacters } from './pasted/characters';
import { explained } from './pasted/explain';

export interface ReadOptions {
  /** Which graph to read from a file that holds several; the first by default. */
  graphIndex?: number;
}

/** Reads a graph file in any of the formats. Throws an error with `line` and `column` if it cannot. */
export function readGraph(
  content: Uint8Array | ArrayBuffer | string,
  fileName: string = '',
  options: ReadOptions = {},
): Graph {
  if (typeof content === 'string') return readGraphText(content.replace(/^\uFEFF/, ''), fileName, options);
  return readDecoded(decode(bytesOf(content), fileName), fileName, options);
}

/** `instanceof` would not know a buffer from another realm, such as a frame or a test runner's sandbox. */
function bytesOf(content: Uint8Array | ArrayBuffer): Uint8Array {
  if (ArrayBuffer.isView(content))
    return new Uint8Array(content.buffer, content.byteOffset, content.byteLength);
  if (typeof content?.byteLength === 'number') return new Uint8Array(content);
  throw new TypeError('readGraph takes the content of a file: a string, a Uint8Array or an ArrayBuffer.');
}

export function readDecoded(
  { text, doubt, isTyped }: Decoded,
  fileName: string,
  options: ReadOptions = {},
): Graph {
  if (doubt === undefined) return readGraphText(text, fileName, options);
  const cause = isTyped ? REPLACED_CHARACTERS : UNKNOWN_ENCODING;
  try {
    const graph = readGraphText(text, fileName, options);
    const place = { start: doubt, end: doubt + 1, ...new SourceText(text).locate(doubt) };
    graph.problems.push({ severity: 'warning', message: cause, ...place });
    return graph;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // Half of a two-byte character may be a backslash or a brace.
    const { message, line, column, range, others } = error;
    throw new InputError(`${message} ${cause}`, line, column, range, others);
  }
}

export function readGraphText(text: string, fileName: string, { graphIndex = 0 }: ReadOptions = {}): Graph {
  checkFileSize(text.length);
  // A mark becomes a space, so that offsets into the caller's text stay right.
  const source = new SourceText(text.startsWith('\uFEFF') ? ` ${text.slice(1)}` : text);
  hintAtGarbledText(source);
  const graph = readAs(formatOf(source.text, fileName), source, graphIndex);
  graph.origin ??= { format: graph.format, text: source.text, graphIndex: graph.graphIndex };
  if (graph.opened) graph.opened.origin = graph.origin;
  applyLayoutAttributes(graph, source);
  return graph;
}

function readAs(format: Graph['format'], source: SourceText, graphIndex: number): Graph {
  try {
    const graph = READERS[format].read(source, graphIndex);
    if (format === 'dot') graph.problems.unshift(...pastedCharacters(source, format));
    return graph;
  } catch (error) {
    throw error instanceof InputError ? explained(error, source, format) : error;
  }
}

/** The text has the last word where it is unmistakable: tools write `-Tjson` to `.dot` and GraphML to `.xml`. */
function formatOf(text: string, fileName: string): Graph['format'] {
  const start = text.slice(0, 4096).trimStart();
  return (
    findFormat(({ signature }) => signature?.test(start)) ??
    formatOfFileName(fileName) ??
    findFormat(({ startsLike }) => startsLike?.(start)) ??
    'dot'
  );
}
