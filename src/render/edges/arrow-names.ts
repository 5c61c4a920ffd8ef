import type { EdgeLook } from '../../model/look';

/** The length of each shape, as a share of a normal arrowhead's. */
export const ARROW_LENGTHS = {
  normal: 1,
  inv: 1,
  vee: 1,
  crow: 1,
  tee: 0.5,
  box: 0.9,
  diamond: 1.3,
  dot: 0.8,
  curve: 0.8,
  icurve: 0.8,
  none: 0.5,
};

export type ArrowShape = keyof typeof ARROW_LENGTHS;
export type EdgeEnd = 'source' | 'target';

export interface ArrowPart {
  shape: ArrowShape;
  open: boolean;
  /** Only this half is drawn, as seen when looking towards the node. */
  half?: 'l' | 'r';
}

const NORMAL_LENGTH = 9;
const MAX_PARTS = 4;
const OLD_NAMES: Record<string, string> = {
  invempty: 'oinv',
  halfopen: 'lvee',
  ediamond: 'odiamond',
  empty: 'onormal',
  open: 'vee',
};
const OLD_NAME = new RegExp(Object.keys(OLD_NAMES).join('|'), 'g');
const PART = new RegExp(`(o?)([lr]?)(o?)(${Object.keys(ARROW_LENGTHS).join('|')})`, 'gy');
const NORMAL: ArrowPart[] = [{ shape: 'normal', open: false }];

/** The shapes at one end, from the node outwards. A name that means nothing gives the normal arrowhead. */
export function arrowAt(edge: { directed: boolean; look?: EdgeLook }, end: EdgeEnd): ArrowPart[] {
  const name = end === 'source' ? edge.look?.sourceArrow : edge.look?.targetArrow;
  if (name === undefined) return end === 'target' && edge.directed ? NORMAL : [];
  const parts = [...name.replace(OLD_NAME, (old) => OLD_NAMES[old]).matchAll(PART)]
    .slice(0, MAX_PARTS)
    .map(([, open, half, openAfter, shape]): ArrowPart => ({
      shape: shape as ArrowShape,
      open: open + openAfter !== '',
      half: half === 'l' || half === 'r' ? half : undefined,
    }));
  if (parts.length === 0) return NORMAL;
  return parts.every((part) => part.shape === 'none') ? [] : parts;
}

/** The length of a normal arrowhead on this edge. It grows with the pen, so that it stays wider than the line. */
export function arrowUnit({ arrowSize = 1, strokeWidth = 1, tapered }: EdgeLook = {}): number {
  if (arrowSize <= 0) return 0;
  return NORMAL_LENGTH * arrowSize + (tapered ? 0 : 1.8 * Math.max(0, strokeWidth - 1));
}

export function lengthInUnits(parts: readonly ArrowPart[]): number {
  return parts.reduce((sum, part) => sum + ARROW_LENGTHS[part.shape], 0);
}
