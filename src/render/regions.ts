import { boundsOf, boxOf, type Bounds } from '../model/geometry';

export function contains(outer: Bounds, inner: Bounds): boolean {
  return (
    inner.left >= outer.left &&
    inner.right <= outer.right &&
    inner.top >= outer.top &&
    inner.bottom <= outer.bottom
  );
}

/** With a share of its longer side added all round. */
export function grown(bounds: Bounds, share: number): Bounds {
  const box = boxOf(bounds);
  return boundsOf(box, share * Math.max(box.width, box.height));
}

export function overlap(a: Bounds, b: Bounds): boolean {
  return a.left <= b.right && b.left <= a.right && a.top <= b.bottom && b.top <= a.bottom;
}
