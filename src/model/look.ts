// Appearance as plain JSON. It is stored in drawings, so a field keeps its meaning once released.
import type { Point, Size } from './geometry';
import type { Align, Color, ColorBand, Dash, ImageContent, Interactive, Paint, VerticalAlign } from './label';

export interface Pen {
  stroke?: Color;
  strokeWidth?: number;
  dash?: Dash;
}

/** What scripts and style sheets find an element by in an SVG export. */
export interface SvgNames {
  svgId?: string;
  svgClass?: string;
}

/** For nodes and groups. */
export interface NodeLook extends Pen, Interactive, SvgNames {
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
  /** The shape has this size, and the node's box also holds the larger label. Both grow with the box. */
  shapeSize?: Size;
  /** Lines that are set left or right go to the side of the label, not of the node. */
  tightLabel?: boolean;
}

export interface EdgeLook extends Pen, Interactive, SvgNames {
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
  /** That end lies inside its node, and does not stop at the outline. */
  sourceInside?: boolean;
  targetInside?: boolean;
  /** Of the corners of a route that is made of straight pieces. */
  cornerRadius?: number;
}

/** How the picture lies on the sheet of an export. Lengths are in points. */
export interface SheetLook {
  /** The blank border, in place of the usual one. */
  pad?: Point;
  /** The picture is scaled down to fit this, before it is turned. */
  size?: Size;
  /** It is scaled up to `size` too. */
  fillsSize?: boolean;
  /** A quarter turn anticlockwise. */
  turned?: boolean;
  /** Pixels for each inch of a bitmap. */
  dpi?: number;
}

export interface GraphLook extends Interactive, SvgNames {
  sheet?: SheetLook;
  /** Edges are drawn behind the nodes. */
  edgesFirst?: boolean;
  background?: Paint;
  /** The title is at the bottom centre by default. */
  labelAlign?: Align;
  labelVerticalAlign?: VerticalAlign;
}
