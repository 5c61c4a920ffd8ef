// Labels as plain JSON. They are stored in drawings, so a field keeps its meaning once released.

/** `#rrggbb` or `#rrggbbaa`. Where a colour is absent, the theme's is used. */
export type Color = string;

export interface ColorBand {
  color: Color;
  /** The share of the whole that this colour takes, from 0 to 1. */
  share?: number;
}

export interface ColorList {
  kind: 'linear' | 'radial' | 'striped' | 'wedged';
  colors: ColorBand[];
  /** Degrees, anticlockwise from left-to-right. */
  angle?: number;
}

export type Paint = Color | ColorList;
export type Align = 'left' | 'center' | 'right';
export type VerticalAlign = 'top' | 'middle' | 'bottom';
export type Dash = 'dashed' | 'dotted';

/** Absent fields are inherited: run, then label, then 14 pt sans in the theme's colour. */
export interface Font {
  family?: string;
  size?: number;
  color?: Color;
  bold?: boolean;
  italic?: boolean;
  underline?: boolean;
  overline?: boolean;
  strike?: boolean;
  script?: 'sub' | 'super';
}

export interface Interactive {
  tooltip?: string;
  /** As the author wrote it: whoever opens or exports it checks it first. */
  link?: string;
  /** The browser window in which an exported link opens. */
  linkTarget?: string;
}

export interface TextRun {
  text: string;
  font?: Font;
}

export interface TextLine {
  runs: TextRun[];
  align?: Align;
}

export interface TextContent {
  kind: 'text';
  lines: TextLine[];
}

export interface RecordField {
  kind: 'field';
  text: TextContent;
  port?: string;
}

export interface RecordContent {
  kind: 'record';
  direction: 'row' | 'column';
  fields: (RecordField | RecordContent)[];
}

export interface ImageContent {
  kind: 'image';
  /** The path as written; empty for an image that the file embeds. */
  source: string;
  /** A `data:image/…` URI, once loaded. Nothing else is ever drawn. */
  data?: string;
  width?: number;
  height?: number;
  scale?: 'fit' | 'width' | 'height' | 'stretch';
  /** Where it lies in room that it does not fill; in the middle when absent. */
  align?: Align;
  verticalAlign?: VerticalAlign;
}

/** What a table and a cell have in common. Absent fields take the defaults of DOT's HTML-like labels. */
export interface Frame extends Interactive {
  port?: string;
  fill?: Paint;
  stroke?: Color;
  border?: number;
  /** The sides that have a border, out of `ltrb`; all when absent. */
  sides?: string;
  dash?: Dash;
  rounded?: boolean;
  invisible?: boolean;
  padding?: number;
  width?: number;
  height?: number;
  fixedSize?: boolean;
  align?: Align;
  verticalAlign?: VerticalAlign;
}

export interface TableCell extends Frame {
  content: TextContent | TableContent | ImageContent;
  columnSpan?: number;
  rowSpan?: number;
  /** Align the lines of text within the whole cell, rather than within their own block. */
  alignLinesInCell?: boolean;
  ruleRight?: boolean;
  ruleBelow?: boolean;
}

export interface TableContent extends Frame {
  kind: 'table';
  rows: TableCell[][];
  spacing?: number;
}

export type Content = TextContent | RecordContent | TableContent | ImageContent;

export interface Label {
  /** Plain text, with `\n` between lines. Drawn centred unless there is `content`. */
  text: string;
  content?: Content;
  font?: Font;
}
