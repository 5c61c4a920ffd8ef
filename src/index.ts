// The library. All that is exported here is promised to keep working, so it is as little as will do.
import { layoutWithHistory } from './editing/continue';
import { startEditing as startEditingInternal } from './editing/editor';
import { readGraph as readGraphInternal } from './formats/read';
import type { Drawing, Patch } from './model/drawing';
import type { Graph as FullGraph } from './model/graph';
import type { EdgeStyle, Style } from './model/style';
import { toSvg as toSvgInternal } from './render/svg';

export type { Drawing, DrawnEdge, DrawnNode, Patch } from './model/drawing';
export type { EdgeStyle, Style } from './model/style';

/** What `readGraph` returns. It holds more than is shown here, so it cannot be written by hand. */
export interface Graph {
  readonly name: string;
  readonly directed: boolean;
  readonly nodes: readonly {
    readonly id: string;
    readonly parent?: string;
    readonly group?: boolean;
    readonly attributes: ReadonlyMap<string, string>;
  }[];
  readonly edges: readonly {
    readonly id: string;
    readonly source: string;
    readonly target: string;
    readonly directed: boolean;
    readonly attributes: ReadonlyMap<string, string>;
  }[];
  /** Faults that did not stop the reading. Lines and columns count from 1. */
  readonly problems: readonly {
    readonly severity: 'error' | 'warning' | 'hint';
    readonly message: string;
    readonly line: number;
    readonly column: number;
  }[];
  /** The names of all graphs in the file. */
  readonly graphNames: readonly string[];
}

export interface LayoutOptions {
  /** By default the file decides. */
  style?: Style;
  edges?: EdgeStyle;
  seed?: number;
  /** The style starts from this drawing and stays close to it; `keep` holds its positions. */
  previous?: Drawing;
  /** The width over the height to pack the components to. */
  aspectRatio?: number;
  packing?: 'rows' | 'polyomino';
  /** Pack the components onto pages of this size, in points. */
  page?: { width: number; height: number };
}

export interface Editor {
  /** One frame of a drag: the node's centre goes to (x, y), and the rest makes room. */
  moveNode(id: string, x: number, y: number): Patch;
  /** Ends the gesture; the drawing is valid. */
  drop(): Patch;
  /** Ends the gesture, with all as it was before. */
  cancel(): Patch;
  drawing(): Drawing;
}

/** Reads DOT, GraphML, JSON or a list of edges in CSV. Throws an error with `line` and `column` if it cannot. */
export function readGraph(
  content: Uint8Array | ArrayBuffer | string,
  fileName?: string,
  options?: { graphIndex?: number },
): Graph {
  return readGraphInternal(content, fileName, options);
}

export function layout(
  graph: Graph,
  { style, edges, seed, previous, aspectRatio, packing, page }: LayoutOptions = {},
): Drawing {
  return layoutWithHistory(graph as FullGraph, { style, edges, seed, previous, aspectRatio, packing, page });
}

/** With the `orthogonal` ordering, all centres keep their order on both axes; by default only what collides does. */
export function startEditing(
  graph: Graph,
  drawing: Drawing,
  options?: { ordering?: 'obstacle' | 'orthogonal' },
): Editor {
  return startEditingInternal(graph as FullGraph, drawing, options);
}

export function toSvg(drawing: Drawing): string {
  return toSvgInternal(drawing);
}
