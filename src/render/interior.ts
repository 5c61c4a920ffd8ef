// Where a node's label goes within the node, at any size. Ports, outlines and marks all follow from it.
import type { DrawnNode } from '../model/drawing';
import type { Box, Point, Size } from '../model/geometry';
import type { Content, Label } from '../model/label';
import type { NodeLook } from '../model/look';
import { contentOf, contentSize, DEFAULT_MARGIN, placeContent } from './content/content';
import { alignedBox, insetBox, type ContentBlock } from './content/piece';
import { withinHeight } from './content/table';
import { cylinderCap, formOf, peripheryWidth, type Form } from './shapes/form';
import { cornersIn, halfChord } from './shapes/polygon';
import { DEFAULT_FONT_SIZE, type BaseFont } from './text/block';

export const DEFAULT_NODE_SIZE: Size = { width: 54, height: 36 };
/** Between a group's border and its label. */
export const GROUP_LABEL_MARGIN: Point = { x: 9, y: 5 };
/** A label that is too large for its node shrinks by these steps, but not below the least size. */
const ZOOMS = [1, 0.93, 0.86, 0.79, 0.72, 0.65];
const LEAST_FONT_SIZE = 7;

/** What a node looks like, whether it comes from a graph or from a drawing. */
export interface Face {
  shape: string;
  label: Label;
  look: NodeLook;
  group?: boolean;
}

export interface Interior {
  pieces: ContentBlock[];
  /** What the label covers. */
  box: Box;
  overflows: boolean;
}

export function faceOf({ shape, group, look = {}, label, content, font }: DrawnNode): Face {
  return { shape, group, look, label: { text: label, content, font } };
}

/** What a label covers that is larger than its node. */
export function overhangOf(node: DrawnNode): Box | undefined {
  const face = faceOf(node);
  const { width, height } = contentSize(contentOf(face.label), face.label.font ?? {}, { x: 0, y: 0 });
  if (node.invisible || (width <= node.width && height <= node.height)) return undefined;
  return interiorOf(face, formOfFace(face), node).box;
}

export function formOfFace(face: Face): Form {
  if (!face.group) return formOf(face.shape, face.look);
  const { rounded, peripheries = 1 } = face.look;
  return formOf('box', { rounded, peripheries: Math.min(1, peripheries) });
}

export function marginOf(face: Face): Point {
  if (face.group) return GROUP_LABEL_MARGIN;
  return face.shape === 'plain' ? { x: 0, y: 0 } : (face.look.margin ?? DEFAULT_MARGIN);
}

/** The box that holds both a shape of this size and the larger label. */
export function sizeRoundShape(face: Face, shape: Size): Size {
  const margin = marginOf(face);
  const label = contentSize(contentOf(face.label), face.label.font ?? {}, margin);
  return {
    width: Math.max(shape.width, label.width + 2 * margin.x),
    height: Math.max(shape.height, label.height + 2 * margin.y),
  };
}

/** The part of a node's box that its shape takes: all of it, unless the shape has a size of its own. */
export function shapeBoxOf(face: Face, node: Box): Box {
  const { shapeSize } = face.look;
  if (!shapeSize) return node;
  const whole = sizeRoundShape(face, shapeSize);
  const side = (name: keyof Size): number => (shapeSize[name] * node[name]) / (whole[name] || 1);
  return { x: node.x, y: node.y, width: side('width'), height: side('height') };
}

export function interiorOf(face: Face, shapeForm: Form, node: Box): Interior {
  const form = face.look.shapeSize ? formOf('none', {}) : shapeForm;
  const inner = insetBox(node, peripheryWidth(form));
  const whole = contentOf(face.label);
  const content = whole.kind === 'table' ? withinHeight(whole, face.label.font ?? {}, inner.height) : whole;
  if (form.kind === 'point') return { pieces: [], box: inner, overflows: false };
  const { font, margin, size, fits } = shrinkToFit(face, form, content, inner);
  const box = labelBox(face, form, content, size, inner);
  const covered = content.kind === 'text' ? { ...box, width: size.width } : box;
  return { pieces: placeContent(content, font, box, margin), box: covered, overflows: !fits };
}

interface Fit {
  font: BaseFont;
  margin: Point;
  size: Size;
  fits: boolean;
}

/** Margins give way first, then the font. A label that no step would fit keeps its size and overflows. */
function shrinkToFit(face: Face, form: Form, content: Content, inner: Box): Fit {
  const own = face.label.font ?? {};
  const attempt = (zoom: number): Fit => {
    const full = marginOf(face);
    const margin = { x: full.x * zoom ** 4, y: full.y * zoom ** 4 };
    const font = zoom === 1 ? own : { ...own, zoom };
    const size = contentSize(content, font, margin);
    // The corners of a line of text are empty, so its box may poke through a round outline.
    const ink =
      content.kind === 'text' ? size.height - 0.5 * zoom * (own.size ?? DEFAULT_FONT_SIZE) : size.height;
    const room = roomIn(form, inner, Math.max(0, ink));
    return { font, margin, size, fits: size.width <= room.width + 0.5 && ink <= inner.height + 0.5 };
  };
  const full = attempt(1);
  if (full.fits || form.kind === 'bare' || content.kind === 'image') return { ...full, fits: true };
  for (const zoom of ZOOMS.slice(1)) {
    if (zoom * (own.size ?? DEFAULT_FONT_SIZE) < LEAST_FONT_SIZE) break;
    const fit = attempt(zoom);
    if (fit.fits) return fit;
  }
  return full;
}

/** The widest box of this height that the shape holds round its label's centre. */
function roomIn(form: Form, inner: Box, height: number): Box {
  const { x, y, width } = inner;
  if (form.kind === 'ellipse') {
    return { x, y, width: width * Math.sqrt(Math.max(0, 1 - (height / inner.height) ** 2 || 0)), height };
  }
  if (form.kind === 'cylinder') return { x, y: y + cylinderCap(inner.height) / 2, width, height };
  if (!form.polygon) return { x, y, width, height };
  const corners = cornersIn(inner, form.polygon.corners);
  const [centre] = cornersIn(inner, [form.polygon.centre]);
  const chords = [-0.499, 0.499].map((side) => halfChord(corners, centre.x, centre.y + side * height));
  return { ...centre, width: 2 * Math.min(...chords), height };
}

function labelBox(face: Face, form: Form, content: Content, size: Size, inner: Box): Box {
  const margin = marginOf(face);
  if (content.kind === 'record' && form.kind === 'box' && !face.group) return inner;
  if (content.kind === 'table' && form.kind === 'bare') return grownTable(size, margin, inner);
  const { labelAlign, labelVerticalAlign = face.group ? 'top' : 'middle' } = face.look;
  const upright = form.kind === 'box' || form.kind === 'bare';
  const tall = insetBox(inner, 0, margin.y).height;
  const height = labelVerticalAlign === 'middle' ? size.height : upright ? tall : tall / Math.SQRT2;
  const room = insetBox(roomIn(form, inner, height), margin.x, 0);
  if (content.kind === 'image') return upright ? insetBox(inner, margin.x, margin.y) : room;
  // Lines that are set left or right go to the node's side, unless the whole label is set to one.
  const spreads =
    content.kind === 'text' && !face.group && !face.look.tightLabel && (labelAlign ?? 'center') === 'center';
  const width = spreads ? Math.max(size.width, room.width) : size.width;
  return alignedBox({ width, height: size.height }, room, labelAlign, labelVerticalAlign);
}

/** A table that stands for the whole node grows with it, once the node is past the default size. */
function grownTable(size: Size, margin: Point, inner: Box): Box {
  const grown = (side: keyof Size, space: number): number =>
    size[side] + Math.max(0, inner[side] - Math.max(size[side] + 2 * space, DEFAULT_NODE_SIZE[side]));
  return { x: inner.x, y: inner.y, width: grown('width', margin.x), height: grown('height', margin.y) };
}
