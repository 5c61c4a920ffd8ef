// The scene's vocabulary: the few things that every output (page, SVG, PDF) must be able to draw.
import type { Box, Point } from '../model/geometry';
import type { Color, Interactive } from '../model/label';

export interface Theme {
  background: Color;
  foreground: Color;
  highContrast: boolean;
}

export interface Gradient {
  kind: 'linear' | 'radial';
  /** For a radial gradient, the centre and a point of the rim. */
  from: Point;
  to: Point;
  stops: { offset: number; color: Color }[];
}

export interface PathMark {
  kind: 'path';
  /** SVG path data. */
  path: string;
  fill?: Color | Gradient;
  stroke?: Color;
  strokeWidth?: number;
  dashes?: number[];
}

/** One run of text; y is its baseline. */
export interface TextMark extends Point {
  kind: 'text';
  text: string;
  anchor: 'start' | 'middle' | 'end';
  /** As measured: the room that the layout gave it. */
  width: number;
  /** A CSS font list. */
  family: string;
  size: number;
  color: Color;
  bold?: boolean;
  italic?: boolean;
  decoration?: string;
  /** The font's own widths are not known, so the text must be squeezed or stretched to `width`. */
  fitted?: boolean;
  /** The direction of the run as a whole. `start` is its left end all the same. */
  rightToLeft?: boolean;
}

export interface ImageMark extends Box {
  kind: 'image';
  data: string;
}

export interface GroupMark extends Interactive {
  kind: 'group';
  marks: Mark[];
}

export type Mark = PathMark | TextMark | ImageMark | GroupMark;
