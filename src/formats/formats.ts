// The table of graph file formats. The extension host and the webview load it, so it imports no reader or writer:
// those are in `codecs.ts`, under the same keys.
import type { Graph } from '../model/graph';
import { hasEdgeListHeader, startsLikeEdgeList } from './edge-list/header';
import { looksLikeGraph } from './json/sniff';

export type InputFormat = Graph['format'];
/** Those that are written too. */
export type GraphFormat = Exclude<InputFormat, 'csv'>;

export interface ReadFormat {
  name: string;
  extensions: string[];
  /** The languages of VS Code that give an untitled document this format. */
  languageIds: string[];
  /** A start of the text that outranks the file's name. */
  signature?: RegExp;
  /** Decides by the start of the text where neither a signature nor the name does. */
  startsLike?(start: string): boolean;
  /** For a format most of whose files are no graphs. */
  holdsGraph?(text: string): boolean;
  /** Shown in place of an empty file. */
  sample: string;
}

export interface Format extends ReadFormat {
  /** An output's extension is the format's key, or else `alias`. */
  export: { label: string; menuLabel: string; icon: string; alias?: string };
  /** The line that carries an export's checksum. It is the second, unless it goes before the last `beforeLast`. */
  checksum: { line(text: string): string; beforeLast?: string };
}

/** In the order of the export menus. */
export const FORMATS: Record<GraphFormat, Format> = {
  json: {
    name: 'JSON',
    extensions: ['json', 'jsonc', 'cyjs', 'elkj', 'canvas', 'jsonl', 'ndjson'],
    languageIds: ['json', 'jsonc', 'jsonl'],
    signature: /^\{\s*"[^"\n]*"\s*:\s*[[{"]/,
    startsLike: (start) => /^[[{]/.test(start.replace(/^(\/\/.*\s*|\/\*[^]*?\*\/\s*)+/, '')),
    holdsGraph: looksLikeGraph,
    sample: '{\n  "nodes": [{ "id": "a" }, { "id": "b" }],\n  "links": [{ "source": "a", "target": "b" }]\n}',
    export: { label: 'Drawing JSON', menuLabel: 'Drawing JSON', icon: 'json' },
    checksum: { line: (text) => `  "seal": "${text}",\n` },
  },
  dot: {
    name: 'DOT',
    extensions: ['dot', 'gv'],
    languageIds: ['dot'],
    signature: /^(strict\s+)?(di)?graph[\s{]/i,
    sample: 'digraph {\n  idea -> sketch -> picture\n}',
    export: { label: 'DOT with positions', menuLabel: 'DOT with Positions', icon: 'file-code', alias: 'gv' },
    checksum: { line: (text) => `  // ${text}\n`, beforeLast: '}' },
  },
  graphml: {
    name: 'GraphML',
    extensions: ['graphml'],
    languageIds: ['xml'],
    signature: /^<(\?xml|graphml)/,
    startsLike: (start) => start.startsWith('<'),
    sample:
      '<graphml>\n  <graph edgedefault="directed">\n    <node id="a"/>\n    <node id="b"/>\n' +
      '    <edge source="a" target="b"/>\n  </graph>\n</graphml>',
    export: { label: 'GraphML with positions', menuLabel: 'GraphML with Positions', icon: 'file-code' },
    checksum: { line: (text) => `<!-- ${text} -->\n` },
  },
};

export const GRAPH_FORMATS = Object.keys(FORMATS) as readonly GraphFormat[];

export const READ_FORMATS: Record<InputFormat, ReadFormat> = {
  ...FORMATS,
  csv: {
    name: 'CSV',
    extensions: ['csv', 'tsv', 'edgelist', 'edges'],
    languageIds: ['csv', 'tsv'],
    startsLike: startsLikeEdgeList,
    holdsGraph: hasEdgeListHeader,
    sample: 'source,target\nidea,sketch\nsketch,picture',
  },
};

export function findFormat(test: (format: ReadFormat) => boolean | undefined): InputFormat | undefined {
  return (Object.keys(READ_FORMATS) as InputFormat[]).find((id) => test(READ_FORMATS[id]));
}

export function mapFormats<T>(map: (format: Format) => T): Record<GraphFormat, T> {
  return Object.fromEntries(GRAPH_FORMATS.map((id) => [id, map(FORMATS[id])])) as Record<GraphFormat, T>;
}
