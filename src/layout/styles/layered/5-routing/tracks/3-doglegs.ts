// Edges that all shift the same way form a staircase: each bar lies above the one before, so there are as many tracks
// as edges, although few run side by side anywhere. When the stairs reach the top, the bars that are still running step
// down together onto the tracks that have come free. That adds bends, but no crossings.
import { pulse } from '../../../../../model/pulse';
import { NUDGE, stackBars, wayOf, type Crossbar } from './2-crossbars';

/** The stairs may climb this many times as high as the most bars that run side by side. */
const HEADROOM = 1.1;
/** In tracks: what a step must go down, and what all steps must take off the gap. */
const LEAST_STEP = 4;
const LEAST_SAVING = 12;

/** A piece of a bar, with its level above the lowest of those that go its way. */
interface BarSegment extends Crossbar {
  level: number;
}

/**
 * The bars are sorted and stand on `count` tracks. Steps keep clear of the `uprights`, which are all that run down the
 * gap. Returns the new number of tracks.
 */
export function addDoglegs(bars: readonly Crossbar[], uprights: readonly number[], count: number): number {
  if (count <= LEAST_SAVING) return count;
  const firsts = bars.map((bar): BarSegment => ({ ...bar, level: 0 }));
  const pieces = [1, -1].flatMap((way) => {
    const stairs = firsts.filter((bar) => wayOf(bar) === way).reverse();
    const stops = Float64Array.from(uprights, (x) => way * x).sort();
    return foldStairs(stairs, stops, way).sort((a, b) => b.level - a.level);
  });
  const fewer = stackBars(pieces);
  if (count - fewer < LEAST_SAVING) return count;
  bars.forEach((bar, i) => Object.assign(bar, firsts[i]));
  return fewer;
}

/** Sweeps the way that the bars go, which come in the order of their starts. `stops` are x times `way`. */
function foldStairs(bars: readonly BarSegment[], stops: Float64Array, way: number): BarSegment[] {
  const ceiling = HEADROOM * mostSideBySide(bars, way) + LEAST_STEP;
  const pieces = [...bars];
  /** From the lowest up. */
  let running: BarSegment[] = [];
  /** While they step down, lowest first: the level from which on they have not yet. */
  let waiting = Infinity;
  for (let stop = 0, started = 0; started < bars.length; stop++) {
    const x = stops[stop];
    const hasRoom = waiting < Infinity && x + 2 * NUDGE <= stops[stop + 1];
    if (!hasRoom && way * bars[started].upper.x > x) continue;
    pulse(running.length);
    running = running.filter(({ lower }) => way * lower.x + NUDGE > x);
    for (; started < bars.length && way * bars[started].upper.x <= x; started++) {
      bars[started].level = (running.at(-1)?.level ?? -1) + 1;
      running.push(bars[started]);
    }
    if (waiting === Infinity && (running.at(-1)?.level ?? 0) >= ceiling) waiting = 0;
    if (waiting === Infinity) continue;
    let i = 0;
    for (let at = x + NUDGE; i < running.length && at + NUDGE <= stops[stop + 1]; i++) {
      const piece = running[i];
      const level = i === 0 ? 0 : running[i - 1].level + 1;
      if (piece.level < waiting || piece.level - level < LEAST_STEP) continue;
      if (way * piece.lower.x < at + NUDGE) break;
      const stem = { x: way * at, isFixed: false };
      pieces.push((running[i] = { ...piece, upper: stem, level }));
      piece.lower = stem;
      piece.next = running[i];
      waiting = piece.level + 1;
      at += NUDGE;
    }
    if (i === running.length) waiting = Infinity;
  }
  return pieces;
}

function mostSideBySide(bars: readonly Crossbar[], way: number): number {
  const ends = Float64Array.from(bars, ({ lower }) => way * lower.x + NUDGE).sort();
  let ended = 0;
  return bars.reduce((most, { upper }, i) => {
    while (ends[ended] <= way * upper.x) ended++;
    return Math.max(most, i + 1 - ended);
  }, 0);
}
