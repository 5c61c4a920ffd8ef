// A label taken apart and put in place, before any colour is chosen.
import type { Box, Point, Size } from '../../model/geometry';
import type { Align, Frame, ImageContent, VerticalAlign } from '../../model/label';
import type { TextBlock } from '../text/block';

export interface TextPiece {
  kind: 'text';
  block: TextBlock;
  /** Lines are aligned within its width; it is as high as the block. */
  box: Box;
}

export interface ImagePiece {
  kind: 'image';
  image: ImageContent;
  room: Box;
}

export interface RulePiece {
  kind: 'rule';
  from: Point;
  to: Point;
}

/** A table, a cell or a record's field. */
export interface FramePiece {
  kind: 'frame';
  frame: Frame;
  border: number;
  box: Box;
  pieces: ContentBlock[];
}

export type ContentBlock = TextPiece | ImagePiece | RulePiece | FramePiece;

export function alignedBox(size: Size, room: Box, align?: Align, verticalAlign?: VerticalAlign): Box {
  const across = align === 'left' ? -1 : align === 'right' ? 1 : 0;
  const down = verticalAlign === 'top' ? -1 : verticalAlign === 'bottom' ? 1 : 0;
  return {
    x: room.x + (across * Math.max(0, room.width - size.width)) / 2,
    y: room.y + (down * Math.max(0, room.height - size.height)) / 2,
    width: size.width,
    height: size.height,
  };
}

export function insetBox(box: Box, x: number, y: number = x): Box {
  return {
    x: box.x,
    y: box.y,
    width: Math.max(0, box.width - 2 * x),
    height: Math.max(0, box.height - 2 * y),
  };
}

/** Makes lengths add up to `total`: spare room is shared equally, and a lack in proportion. */
export function shareOut(lengths: readonly number[], total: number): number[] {
  const sum = lengths.reduce((a, b) => a + b, 0);
  if (total >= sum) return lengths.map((length) => length + (total - sum) / lengths.length);
  return lengths.map((length) => (length * Math.max(0, total)) / (sum || 1));
}
