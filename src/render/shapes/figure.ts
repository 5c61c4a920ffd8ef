// The paths of a node's shape at its size.
import { between, boundsOf, distance, turn, type Box, type Point } from '../../model/geometry';
import { insetBox } from '../content/piece';
import { ellipsePath, linePath, pointOnEllipse, polygonPath, roundedPath } from '../path';
import { PERIPHERY_GAP, peripheryWidth, type Form } from './form';
import { BOX_CORNERS, cornersIn, offsetLine } from './polygon';
import { cylinderSymbol, symbolOf, type ShapeSymbol } from './symbols';

const ROUNDED_RADIUS = 8;
const DIAGONAL_REACH = 10;

export interface Figure extends ShapeSymbol {
  /** The outlines round the body. */
  rings: string;
}

/** `radius` softens the corners of a box that its author did not round. */
export function figureOf(shape: string, form: Form, box: Box, radius: number): Figure {
  const inset = peripheryWidth(form);
  let rings = '';
  for (let depth = 0; depth < inset; depth += PERIPHERY_GAP) rings += ringAt(form, box, depth, radius);
  const inner = insetBox(box, inset);
  if (shape === 'underline') return { ...underline(inner), rings };
  const symbol = form.kind === 'cylinder' ? cylinderSymbol(inner) : symbolOf(shape, inner);
  if (symbol) return { ...symbol, rings };
  const details = form.diagonals ? diagonals(form, box, inset) : undefined;
  return { body: ringAt(form, box, inset, radius), details, rings };
}

function underline(box: Box): ShapeSymbol {
  const { left, right, bottom } = boundsOf(box);
  const details = linePath([left, right].map((x) => ({ x, y: bottom })));
  return { body: polygonPath(cornersIn(box, BOX_CORNERS)), details, borderless: true };
}

function isRound(form: Form): boolean {
  return form.kind === 'ellipse' || form.kind === 'point';
}

function cornersAt(form: Form, box: Box, depth: number): Point[] {
  if (!form.polygon) return cornersIn(insetBox(box, depth), BOX_CORNERS);
  const corners = cornersIn(box, form.polygon.corners);
  if (depth === 0) return corners;
  const area = corners.reduce((sum, a, i) => sum + turn(box, a, corners[(i + 1) % corners.length]), 0);
  return offsetLine(corners, () => Math.sign(area) * depth, true);
}

function ringAt(form: Form, box: Box, depth: number, radius: number): string {
  if (isRound(form)) return ellipsePath(insetBox(box, depth));
  if (form.kind === 'cylinder') return cylinderSymbol(insetBox(box, depth)).body;
  const corners = cornersAt(form, box, depth);
  if (form.rounded) {
    const reach = Math.min(ROUNDED_RADIUS + radius, box.width / 3, box.height / 3);
    return roundedPath(corners, Math.max(reach / 2, reach - depth), true);
  }
  return form.polygon || form.diagonals || radius === 0
    ? polygonPath(corners)
    : roundedPath(corners, radius, true);
}

/** Chords that cut off the corners, or the top and bottom of a round shape. */
function diagonals(form: Form, box: Box, inset: number): string {
  if (isRound(form)) {
    const chord = (angle: number): string =>
      linePath([angle, Math.PI - angle].map((at) => pointOnEllipse(insetBox(box, inset), at)));
    return chord(0.85) + chord(-0.85);
  }
  const corners = cornersAt(form, box, inset);
  const cuts = corners.map((corner, i) => {
    const sides = [corners[(i + 1) % corners.length], corners[(i + corners.length - 1) % corners.length]];
    const reach = Math.min(DIAGONAL_REACH, ...sides.map((side) => distance(corner, side) / 3));
    return linePath(sides.map((side) => between(corner, side, reach / (distance(corner, side) || 1))));
  });
  return cuts.join('');
}
