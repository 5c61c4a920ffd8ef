// The code behind each row of `FORMATS`. Only the worker, the command and the library may load it.
import type { Drawing } from '../model/drawing';
import type { SourceEdit } from '../model/edit';
import type { Graph } from '../model/graph';
import type { SourceText, TextEdit } from '../model/source';
import { editDot } from './dot/edit';
import { readDot } from './dot/read';
import { writeDot } from './dot/write';
import { EdgeListEditor } from './edge-list/edit';
import { readEdgeList } from './edge-list/read';
import { editingWith } from './editor';
import type { GraphFormat, InputFormat } from './formats';
import { GraphmlEditor } from './graphml/edit';
import { readGraphml } from './graphml/read';
import { writeGraphml } from './graphml/write';
import { jsonByLines } from './json-lines';
import { jsonEditor } from './json/edit';
import { readJson } from './json/read';
import { dotLosses, graphmlLosses, jsonLosses } from './losses';

interface Reader {
  read(source: SourceText, graphIndex: number): Graph;
  edit(source: SourceText, graph: Graph, edit: SourceEdit): TextEdit[];
}

interface Codec extends Reader {
  /** Adds to `leftOut` the parts of the graph's file for which the format has no place. */
  write(graph: Graph, drawing: Drawing, leftOut: string[]): string;
  /** The warnings that go with what `write` wrote. */
  losses(graph: Graph, drawing: Drawing, leftOut: readonly string[]): string[];
}

export const CODECS: Record<GraphFormat, Codec> = {
  json: {
    read: readJson,
    edit: editingWith(jsonEditor),
    write: (_, drawing) => jsonByLines(drawing),
    losses: jsonLosses,
  },
  dot: {
    read: readDot,
    edit: ({ text }, graph, edit) => editDot(text, graph, edit),
    write: writeDot,
    losses: dotLosses,
  },
  graphml: {
    read: readGraphml,
    edit: editingWith((source, graph) => new GraphmlEditor(source, graph)),
    write: writeGraphml,
    losses: graphmlLosses,
  },
};

export const READERS: Record<InputFormat, Reader> = {
  ...CODECS,
  csv: { read: readEdgeList, edit: editingWith((source, graph) => new EdgeListEditor(source, graph)) },
};
