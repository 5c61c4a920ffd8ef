import { emptyBounds, extendByBox, extendByPoint, type Bounds } from '../../model/geometry';
import type { Mark } from '../../render/marks';

/** Round all that the marks draw. A curve counts with its control points. */
export function extentOf(marks: readonly Mark[], bounds: Bounds = emptyBounds()): Bounds {
  for (const mark of marks) {
    if (mark.kind === 'group') extentOf(mark.marks, bounds);
    else if (mark.kind === 'image') extendByBox(bounds, mark);
    else if (mark.kind === 'text') {
      const x = mark.x + mark.width * { start: 0.5, middle: 0, end: -0.5 }[mark.anchor];
      extendByBox(bounds, { x, y: mark.y - mark.size / 3, width: mark.width, height: mark.size });
    } else {
      for (const [, x, y] of mark.path.matchAll(/(-?[\d.]+) (-?[\d.]+)/g))
        extendByPoint(bounds, Number(x), Number(y));
    }
  }
  return bounds;
}
