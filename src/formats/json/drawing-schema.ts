// Every field of a drawing. A drawing may come from anywhere, and all of it reaches the renderer.
import { CHANGE_KINDS } from '../../model/changes';
import type { Alignment, Constraint, Distribution, Ordering } from '../../model/constraint';
import type { Drawing, DrawnEdge, DrawnLabel, DrawnNode, LayoutBasis } from '../../model/drawing';
import type { Point, Size } from '../../model/geometry';
import { CHANNELS, type LegendEntry, type LegendSection } from '../../model/lens';
import type { EdgeLook, GraphLook, NodeLook, SheetLook } from '../../model/look';
import { PART_STYLES, type Part } from '../../model/parts';
import { DIRECTIONS, EDGE_STYLES, STYLES } from '../../model/style';
import { isImageUri } from '../values';
import {
  byKind,
  flag,
  listOf,
  numberIn,
  objectOf,
  oneOf,
  optional,
  pairOf,
  text,
  textLike,
  type Fields,
  type Schema,
} from './schema';
import type * as L from '../../model/label';

const coordinate = numberIn(-1e9, 1e9);
const length = numberIn(0, 1e9);
const maybeText = optional(text);
const maybeFlag = optional(flag);
const maybeLength = optional(length);
const maybeNumber = optional(coordinate);
const color = textLike((value) => /^#([\da-f]{2}){3,4}$/i.test(value), 'a colour like #rrggbb');
const align = optional(oneOf('left', 'center', 'right'));
const verticalAlign = optional(oneOf('top', 'middle', 'bottom'));
const dash = optional(oneOf('dashed', 'dotted'));
const interactive = { tooltip: maybeText, link: maybeText, linkTarget: maybeText };
const svgNames = { svgId: maybeText, svgClass: maybeText };
const maybeSize = optional(objectOf<Size>({ width: length, height: length }));
const pen = { stroke: optional(color), strokeWidth: maybeLength, dash };
const box = { x: coordinate, y: coordinate, width: length, height: length };

const bands = listOf(objectOf<L.ColorBand>({ color, share: maybeLength }));
const colorList = objectOf<L.ColorList>({
  kind: oneOf('linear', 'radial', 'striped', 'wedged'),
  colors: bands,
  angle: maybeNumber,
});
const paint = optional<L.Paint>((value, place) =>
  (typeof value === 'string' ? color : colorList)(value, place),
);

const font = optional(
  objectOf<L.Font>({
    family: maybeText,
    size: maybeLength,
    color: optional(color),
    bold: maybeFlag,
    italic: maybeFlag,
    underline: maybeFlag,
    overline: maybeFlag,
    strike: maybeFlag,
    script: optional(oneOf('sub', 'super')),
  }),
);

const textContent = objectOf<L.TextContent>({
  kind: oneOf('text'),
  lines: listOf(objectOf<L.TextLine>({ runs: listOf(objectOf<L.TextRun>({ text, font })), align })),
});

const image = objectOf<L.ImageContent>({
  kind: oneOf('image'),
  source: text,
  data: optional(textLike(isImageUri, 'a data:image URI in base64')),
  width: maybeLength,
  height: maybeLength,
  scale: optional(oneOf('fit', 'width', 'height', 'stretch')),
  align,
  verticalAlign,
});

const record: Schema<L.RecordContent> = objectOf<L.RecordContent>({
  kind: oneOf('record'),
  direction: oneOf('row', 'column'),
  fields: listOf(
    byKind<L.RecordField | L.RecordContent>(() => ({
      record,
      field: objectOf<L.RecordField>({ kind: oneOf('field'), text: textContent, port: maybeText }),
    })),
  ),
});

const frame: Fields<L.Frame> = {
  ...interactive,
  port: maybeText,
  fill: paint,
  stroke: optional(color),
  border: maybeLength,
  sides: optional(textLike((value) => /^[ltrb]*$/.test(value), 'letters out of ltrb')),
  dash,
  rounded: maybeFlag,
  invisible: maybeFlag,
  padding: maybeLength,
  width: maybeLength,
  height: maybeLength,
  fixedSize: maybeFlag,
  align,
  verticalAlign,
};

function count(least: number, most: number): Schema<number | undefined> {
  const number = numberIn(least, most);
  return optional((value, place) => Math.round(number(value, place)));
}

const cell = objectOf<L.TableCell>({
  ...frame,
  content: byKind<L.TableCell['content']>(() => ({ text: textContent, table, image })),
  columnSpan: count(1, 65535),
  rowSpan: count(1, 65535),
  alignLinesInCell: maybeFlag,
  ruleRight: maybeFlag,
  ruleBelow: maybeFlag,
});

const table: Schema<L.TableContent> = objectOf<L.TableContent>({
  ...frame,
  kind: oneOf('table'),
  rows: listOf(listOf(cell)),
  spacing: maybeLength,
});

const content = optional(byKind<L.Content>(() => ({ text: textContent, record, table, image })));
const label = optional(objectOf<DrawnLabel>({ text, ...box, content, font }));

const nodeLook = objectOf<NodeLook>({
  ...pen,
  ...interactive,
  fill: paint,
  rounded: maybeFlag,
  diagonals: maybeFlag,
  peripheries: count(0, 1000),
  regular: maybeFlag,
  sides: count(0, 1000),
  skew: maybeNumber,
  distortion: maybeNumber,
  orientation: maybeNumber,
  margin: optional(objectOf<Point>({ x: coordinate, y: coordinate })),
  labelAlign: align,
  labelVerticalAlign: verticalAlign,
  image: optional(image),
  shapeSize: maybeSize,
  tightLabel: maybeFlag,
  ...svgNames,
});

const edgeLook = objectOf<EdgeLook>({
  ...pen,
  ...interactive,
  colors: optional(bands),
  targetArrow: maybeText,
  sourceArrow: maybeText,
  arrowSize: maybeLength,
  arrowFill: optional(color),
  tapered: maybeFlag,
  decorate: maybeFlag,
  sourceInside: maybeFlag,
  targetInside: maybeFlag,
  cornerRadius: maybeLength,
  ...svgNames,
});

const side = numberIn(0.01, 1e9);
const sheet = objectOf<SheetLook>({
  pad: optional(objectOf<Point>({ x: length, y: length })),
  size: optional(objectOf<Size>({ width: side, height: side })),
  fillsSize: maybeFlag,
  turned: maybeFlag,
  dpi: optional(side),
});

const graphLook = objectOf<GraphLook>({
  ...interactive,
  ...svgNames,
  background: paint,
  labelAlign: align,
  labelVerticalAlign: verticalAlign,
  sheet: optional(sheet),
  edgesFirst: maybeFlag,
});

const node = objectOf<DrawnNode>({
  id: text,
  ...box,
  shape: (value, place) => maybeText(value, place) ?? 'ellipse',
  label: (value, place) => maybeText(value, place) ?? '',
  content,
  font,
  look: optional(nodeLook),
  outsideLabel: label,
  parent: maybeText,
  group: maybeFlag,
  support: maybeFlag,
  cluster: maybeText,
  folded: maybeFlag,
  invisible: maybeFlag,
  pinned: maybeFlag,
  placed: maybeFlag,
  resized: maybeFlag,
  grown: maybeFlag,
  fixed: maybeFlag,
  change: optional(oneOf(...CHANGE_KINDS)),
});

const edge = objectOf<DrawnEdge>({
  id: text,
  source: text,
  target: text,
  directed: flag,
  curve: oneOf('polyline', 'bezier'),
  points: listOf(pairOf(coordinate)),
  label,
  outsideLabel: label,
  sourceLabel: label,
  targetLabel: label,
  look: optional(edgeLook),
  invisible: maybeFlag,
  clipped: maybeFlag,
  shaped: maybeFlag,
  labelMoved: maybeFlag,
  fixed: maybeFlag,
  change: optional(oneOf(...CHANGE_KINDS)),
});

const axis = oneOf('x', 'y');
const constraint = byKind<Constraint>(() => ({
  align: objectOf<Alignment>({
    kind: oneOf('align'),
    axis,
    nodes: listOf(text),
    offsets: optional(listOf(coordinate)),
  }),
  distribute: objectOf<Distribution>({
    kind: oneOf('distribute'),
    axis,
    nodes: listOf(text),
    gap: coordinate,
  }),
  order: objectOf<Ordering>({
    kind: oneOf('order'),
    axis,
    nodes: pairOf(text),
    gap: maybeNumber,
    exact: maybeFlag,
  }),
}));

const part: Schema<Part> = objectOf<Part>({
  style: oneOf(...PART_STYLES),
  nodes: listOf(text),
  parts: optional(listOf((value, place) => part(value, place))),
});

const legendSection = objectOf<LegendSection>({
  channel: oneOf(...CHANNELS),
  title: text,
  ramp: optional(
    objectOf<NonNullable<LegendSection['ramp']>>({ colors: listOf(color), ticks: listOf(text) }),
  ),
  entries: listOf(
    objectOf<LegendEntry>({
      text,
      color: optional(color),
      scale: optional(numberIn(0, 100)),
      missing: maybeFlag,
    }),
  ),
});

/** The extent is left out: it follows from the content. */
export type StoredDrawing = Omit<
  Drawing,
  'format' | 'version' | 'left' | 'top' | 'width' | 'height' | 'history'
>;

export const drawingSchema: Schema<StoredDrawing> = objectOf<StoredDrawing>({
  style: oneOf(...STYLES),
  edgeStyle: optional(oneOf(...EDGE_STYLES)),
  nodes: listOf(node),
  edges: listOf(edge),
  label,
  look: optional(graphLook),
  page: optional(objectOf<Size>({ width: coordinate, height: coordinate })),
  constraints: optional(listOf(constraint)),
  parts: optional(listOf(part)),
  notes: optional(listOf(text)),
  arranged: optional(
    objectOf<LayoutBasis>({
      direction: optional(oneOf(...DIRECTIONS)),
      nodeGap: optional(numberIn(0, 1e8)),
      layerGap: optional(numberIn(0, 1e8)),
      edges: optional(oneOf(...EDGE_STYLES)),
      rules: optional(text),
      edgeRules: optional(listOf(pairOf(text))),
    }),
  ),
  legend: optional(listOf(legendSection)),
});

export {
  content as contentSchema,
  edgeLook as edgeLookSchema,
  font as fontSchema,
  graphLook as graphLookSchema,
  nodeLook as nodeLookSchema,
};
