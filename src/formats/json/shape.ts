import type { Graph } from '../../model/graph';
import type { SourceText } from '../../model/source';
import type { Json } from './value';

/** One graph in a JSON file, recognised but not yet read. */
export interface JsonGraph {
  name: string;
  read(source: SourceText): Graph;
}

/** Gives the graph in a value of its shape, and nothing for any other. */
export type JsonShape = (root: Json) => JsonGraph | undefined;
