// Springs know nothing of the drawing's width, so a long graph whose steps all lean one way comes out as a diagonal.
// Two walls push it together, if that saves more width than it adds to the edges.
import { energyOf, gently, relax, type Relaxation, type Walls } from './relax';

/** How far apart the walls stand, as a multiple of the least width that the order allows. */
const SLACK = 1.1;
/** The share that the product of width and length must fall by. */
const WORTHWHILE = 0.1;
/** A small drawing fits on the screen anyway, and looks better at ease. */
const LEAST_SAVING = 200;

/**
 * Returns the walls if it keeps them. `along` is the length that the edges have along the flow, which the springs do
 * not count.
 */
export function squeeze(x: Float64Array, relaxation: Relaxation, along: number): Walls | undefined {
  const { middle, width } = extentOf(x);
  const packed = relaxation.separations.packed();
  const narrow = SLACK * extentOf(packed.low).width;
  if (!isWorthTrying(width, narrow)) return undefined;
  const walls = wallsAround(packed, middle, narrow);
  const squeezed = x.map((at, v) => Math.min(Math.max(at, walls.low[v]), walls.high[v]));
  relax(squeezed, { ...gently(relaxation), walls });
  const lengthAt = (places: Float64Array): number => along + energyOf(relaxation.springs, places);
  if (narrow * lengthAt(squeezed) > (1 - WORTHWHILE) * width * lengthAt(x)) return undefined;
  x.set(squeezed);
  return walls;
}

/** Walls round an earlier drawing that is as narrow as a squeezed one, so that it does not spring apart. */
export function wallsAsBefore(x: Float64Array, { separations }: Relaxation): Walls | undefined {
  const { middle, width } = extentOf(x);
  const packed = separations.packed();
  const narrow = SLACK * extentOf(packed.low).width;
  return isWorthTrying(width, narrow) ? undefined : wallsAround(packed, middle, Math.max(narrow, width));
}

function isWorthTrying(width: number, narrow: number): boolean {
  return width - narrow > Math.max(LEAST_SAVING, WORTHWHILE * width);
}

function wallsAround({ low, high }: Walls, middle: number, width: number): Walls {
  return { low: low.map((at) => at + middle - width / 2), high: high.map((at) => at + middle + width / 2) };
}

function extentOf(x: Float64Array): { middle: number; width: number } {
  const [least, most] = [x.reduce((a, b) => Math.min(a, b)), x.reduce((a, b) => Math.max(a, b))];
  return { middle: (least + most) / 2, width: most - least };
}
