import type { Box, Insets, Point, Size } from '../../model/geometry';
import type { Direction } from '../../model/style';

/** All phases work as if edges pointed down. A frame turns their geometry to and from the real direction. */
export class Frame {
  readonly isSideways: boolean;
  private readonly sign: number;

  constructor(direction: Direction = 'down') {
    this.isSideways = direction === 'right' || direction === 'left';
    this.sign = direction === 'up' || direction === 'left' ? -1 : 1;
  }

  pointIn({ x, y }: Point): Point {
    return this.isSideways ? { x: y, y: x * this.sign } : { x, y: y * this.sign };
  }

  pointOut({ x, y }: Point): Point {
    return this.isSideways ? { x: y * this.sign, y: x } : { x, y: y * this.sign };
  }

  /** The same both ways. */
  size({ width, height }: Size): Size {
    return this.isSideways ? { width: height, height: width } : { width, height };
  }

  boxIn(box: Box): Box {
    return { ...this.pointIn(box), ...this.size(box) };
  }

  boxOut(box: Box): Box {
    return { ...this.pointOut(box), ...this.size(box) };
  }

  insetsIn({ left, top, right, bottom }: Insets): Insets {
    const turned = this.isSideways
      ? { left: top, top: left, right: bottom, bottom: right }
      : { left, top, right, bottom };
    return this.sign > 0 ? turned : { ...turned, top: turned.bottom, bottom: turned.top };
  }
}

/** Between nodes in a row, and between rows, where the file sets neither. */
export const DEFAULT_NODE_GAP = 18;
export const DEFAULT_LAYER_GAP = 36;
