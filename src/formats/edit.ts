import type { SourceEdit } from '../model/edit';
import type { Graph } from '../model/graph';
import { SourceText, type TextEdit } from '../model/source';
import { READERS } from './codecs';

/** The least changes to `text`, in order and apart, that make the edit in `graph`, which was read from it. */
export function editSource(text: string, graph: Graph, edit: SourceEdit): TextEdit[] {
  return READERS[graph.format].edit(new SourceText(text.replace(/^\uFEFF/, ' ')), graph, edit);
}
