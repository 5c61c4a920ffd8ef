// Fills of several colours: gradients, stripes and wedges.
import { boundsOf, clamp, type Box, type Point } from '../model/geometry';
import type { Color, ColorBand, ColorList, Paint } from '../model/label';
import { isColor } from './contrast';
import type { Gradient, PathMark } from './marks';
import { arcPoints, bezierPath, joinPaths, linePath } from './path';

/** A colour and the stretch of the whole, from 0 to 1, that it takes. */
export interface Stretch {
  color: Color;
  from: number;
  to: number;
}

export function bandsOf(paint: Paint | undefined): ColorBand[] {
  if (paint === undefined) return [];
  return (typeof paint === 'string' ? [{ color: paint }] : paint.colors).filter((band) =>
    isColor(band.color),
  );
}

/** Bands without a share divide what the others leave; if there are none, the last takes it. */
export function stretchesOf(bands: readonly ColorBand[]): Stretch[] {
  const left = Math.max(0, 1 - bands.reduce((sum, band) => sum + (band.share ?? 0), 0));
  const unshared = bands.filter((band) => !band.share).length;
  let at = 0;
  const stretches = bands.map(({ color, share }, i) => {
    const from = at;
    at = i === bands.length - 1 ? 1 : clamp(at + (share || left / unshared), at, 1);
    return { color, from, to: at };
  });
  return stretches.filter(({ from, to }) => to > from);
}

/** The marks that fill a figure. Wedges fit only an ellipse; elsewhere their first colour is used. */
export function fillMarks(
  paint: Paint | undefined,
  path: string,
  box: Box,
  elliptic: boolean = false,
): PathMark[] {
  const bands = bandsOf(paint);
  if (bands.length === 0) return [];
  if (typeof paint !== 'object' || bands.length === 1 || (paint.kind === 'wedged' && !elliptic)) {
    return [{ kind: 'path', path, fill: bands[0].color }];
  }
  if (paint.kind === 'wedged') return stretchesOf(bands).map((stretch) => wedge(stretch, box));
  return [{ kind: 'path', path, fill: gradientOf(paint, bands, box) }];
}

function wedge({ color, from, to }: Stretch, box: Box): PathMark {
  const rim = bezierPath(arcPoints(box, -2 * Math.PI * from, -2 * Math.PI * to));
  return { kind: 'path', path: joinPaths(linePath([box]), rim), fill: color };
}

/** Stripes are a gradient with hard steps, so they keep within any outline. */
function gradientOf({ kind, angle = 0 }: ColorList, bands: ColorBand[], box: Box): Gradient {
  const stepped = kind === 'striped' || bands.some((band) => band.share);
  const stops = stepped
    ? stretchesOf(bands).flatMap(({ color, from, to }) => [from, to].map((offset) => ({ offset, color })))
    : bands.map(({ color }, i) => ({ offset: i / (bands.length - 1), color }));
  const radians = kind === 'striped' ? 0 : (angle * Math.PI) / 180;
  const [cos, sin] = [Math.cos(radians), -Math.sin(radians)];
  if (kind === 'radial') {
    const { right, bottom } = boundsOf(box);
    const shift = angle === 0 ? 0 : 0.25;
    const centre = { x: box.x + shift * box.width * cos, y: box.y + shift * box.height * sin };
    return { kind, from: centre, to: { x: right, y: bottom }, stops };
  }
  const reach = (Math.abs(box.width * cos) + Math.abs(box.height * sin)) / 2;
  const end = (side: number): Point => ({ x: box.x + side * reach * cos, y: box.y + side * reach * sin });
  return { kind: 'linear', from: end(-1), to: end(1), stops };
}
