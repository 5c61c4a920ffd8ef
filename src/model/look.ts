// Appearance as plain JSON. It is stored in drawings, so a field keeps its meaning once released.
import type { Align, Color, ColorBand, Dash, ImageContent, Interactive, Paint, VerticalAlign } from './label';

export interface Pen {
  stroke?: Color;
  strokeWidth?: number;
  dash?: Dash;
}

/** For nodes and groups. */
export interface NodeLook extends Pen, Interactive {
  fill?: Paint;
  rounded?: boolean;
  diagonals?: boolean;
  /** How many outlines; the shape's own number when absent. */
  peripheries?: number;
  /** Width and height are kept equal. */
  regular?: boolean;
  sides?: number;
  skew?: number;
  distortion?: number;
  /** Degrees. */
  orientation?: number;
  /** Between the label and the outline; in a group, between its content and its border. */
  margin?: { x: number; y: number };
  /** A node's label is centred by default, and a group's is at the top centre. */
  labelAlign?: Align;
  labelVerticalAlign?: VerticalAlign;
  image?: ImageContent;
}

export interface EdgeLook extends Pen, Interactive {
  /** Several colours: along the edge where they have shares, else side by side. */
  colors?: ColorBand[];
  /** An arrow name as in DOT (`normal`, `odiamond`, `teecrow`, `none`). By default a directed edge has `normal`. */
  targetArrow?: string;
  sourceArrow?: string;
  arrowSize?: number;
  arrowFill?: Color;
  tapered?: boolean;
  /** Join the label to the edge with a line. */
  decorate?: boolean;
}

export interface GraphLook extends Interactive {
  background?: Paint;
  /** The title is at the bottom centre by default. */
  labelAlign?: Align;
  labelVerticalAlign?: VerticalAlign;
}
