// The code behind each row of `FORMATS`. Only the worker, the command and the library may load it.
import type { Drawing } from '../model/drawing';
import type { SourceEdit } from '../model/edit';
import type { Graph } from '../model/graph';
import type { SourceText } from '../model/source';
import { copyByDeleting, pasteByAdding } from './clipboard';
import { editDot } from './dot/edit';
import { copyDot, pasteDot } from './dot/edit-clipboard';
import { readDot } from './dot/read';
import { writeDot } from './dot/write';
import type { Draft } from './draft';
import { EdgeListEditor, refusePaste } from './edge-list/edit';
import { readEdgeList } from './edge-list/read';
import { Steps, type EditorOf } from './editor';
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
  edit(draft: Draft, edit: Exclude<SourceEdit, { kind: 'paste' }>): void;
  /** A file of these nodes alone, with the edges among them. */
  copy(draft: Draft, nodes: ReadonlySet<string>): string;
  paste(draft: Draft, pasted: Graph, parent: string | undefined): void;
}

interface Codec extends Reader {
  /** Adds to `leftOut` the parts of the graph's file for which the format has no place. */
  write(graph: Graph, drawing: Drawing, leftOut: string[]): string;
  /** The warnings that go with what `write` wrote. */
  losses(graph: Graph, drawing: Drawing, leftOut: readonly string[]): string[];
}

function editingWith(editorOf: EditorOf): Pick<Codec, 'edit' | 'copy' | 'paste'> {
  return {
    edit: (draft, edit) => new Steps(draft, editorOf).make(edit),
    copy: (draft, nodes) => copyByDeleting(new Steps(draft, editorOf), nodes),
    paste: (draft, pasted, parent) => pasteByAdding(new Steps(draft, editorOf), pasted, parent),
  };
}

export const CODECS: Record<GraphFormat, Codec> = {
  json: {
    read: readJson,
    ...editingWith(jsonEditor),
    write: (_, drawing) => jsonByLines(drawing),
    losses: jsonLosses,
  },
  dot: {
    read: readDot,
    edit: editDot,
    copy: copyDot,
    paste: pasteDot,
    write: writeDot,
    losses: dotLosses,
  },
  graphml: {
    read: readGraphml,
    ...editingWith((source, graph) => new GraphmlEditor(source, graph)),
    write: writeGraphml,
    losses: graphmlLosses,
  },
};

export const READERS: Record<InputFormat, Reader> = {
  ...CODECS,
  csv: {
    read: readEdgeList,
    ...editingWith((source, graph) => new EdgeListEditor(source, graph)),
    copy: copyDot,
    paste: refusePaste,
  },
};
