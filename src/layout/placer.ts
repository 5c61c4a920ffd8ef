// What a style is to the pipeline.
import type { Arrangement } from '../model/arrangement';
import type { Diagram } from '../model/diagram';
import { AXES, type Axis, type Size } from '../model/geometry';
import type { Graph, LayoutHints } from '../model/graph';
import type { Part } from '../model/parts';
import type { PlaceNodes } from '../model/phases';
import type { EdgeStyle, Style } from '../model/style';
import type { LayoutOptions } from './options';

export interface StyleRequest {
  graph: Graph;
  /** Measured, and not yet placed. */
  diagram: Diagram;
  options: LayoutOptions;
  previous?: Arrangement;
}

/** A style, made ready for one diagram. */
export interface Placer {
  place: PlaceNodes;
  /** The kind of edge to draw, unless the user chose one. */
  edgeStyle: EdgeStyle;
  /** The components must be placed together, and not apart and then packed. */
  needsOnePiece?: boolean;
  /** A few components look best side by side, with their first layers in line. */
  packsInRows?: boolean;
  /** It holds stored positions and makes room among them itself, so nothing is separated or packed afterwards. */
  keepsPositions?: boolean;
  /** What it adds to the drawing. */
  parts?: readonly Part[];
  page?: Size;
}

export type PlacingStyle = Exclude<Style, 'keep'>;

/** Past this many, lines that swerve round nodes only blur a network's shape. */
const MAX_ROUTED_EDGES = 400;

export function networkEdges({ edges }: Diagram): EdgeStyle {
  return edges.length <= MAX_ROUTED_EDGES ? 'spline' : 'straight';
}

/** The style for what has to be drawn afresh inside a kept arrangement. */
export function placingStyle(graph: Graph, previous?: Pick<Arrangement, 'style'>): PlacingStyle {
  const named = [previous?.style, graph.hints.style].find((style) => style !== undefined && style !== 'keep');
  return named ?? (graph.format === 'dot' && graph.directed ? 'layered' : 'auto');
}

/** The axes on which the style gives many nodes one coordinate. */
export function lineAxesOf(style: Style, { direction, radial }: LayoutHints): Axis[] {
  if (style === 'orthogonal') return [...AXES];
  if (style !== 'layered' && (style !== 'tree' || radial)) return [];
  return [direction === 'left' || direction === 'right' ? 'x' : 'y'];
}
