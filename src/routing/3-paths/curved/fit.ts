// Fits a cubic spline with continuous curvature to a traced line.
import { between, distance, type Point } from '../../../model/geometry';
import { bezierPoint, polylineLength, type Route } from '../../../model/route';

const SAMPLES_PER_PIECE = 6;
const REFINEMENTS = 6;

export interface Fit {
  route: Route;
  /** The farthest that it strays from the line. */
  error: number;
}

/**
 * A uniform B-spline of that many pieces, with its ends on the line's and no curvature there. Its control points
 * are moved again and again by the mean error near them, which leads to the least-squares fit.
 */
export function fitSpline(line: readonly Point[], pieces: number): Fit {
  const samples = evenlyAlong(line, pieces * SAMPLES_PER_PIECE);
  const controls = samples.filter((_, i) => i % SAMPLES_PER_PIECE === 0);
  for (let round = 0; ; round++) {
    const points = bezierOf(controls);
    const misses = samples.map((sample, i) => {
      const piece = Math.min(pieces - 1, Math.floor(i / SAMPLES_PER_PIECE));
      const [a, b, c, d] = points.slice(3 * piece, 3 * piece + 4);
      const { x, y } = bezierPoint(a, b, c, d, i / SAMPLES_PER_PIECE - piece);
      return { x: sample.x - x, y: sample.y - y };
    });
    if (round === REFINEMENTS || pieces === 1) {
      const error = Math.sqrt(Math.max(...misses.map(({ x, y }) => x * x + y * y)));
      return { route: { curve: 'bezier', points }, error };
    }
    for (let control = 1; control < pieces; control++) {
      let { x, y } = controls[control];
      for (let step = 1 - SAMPLES_PER_PIECE; step < SAMPLES_PER_PIECE; step++) {
        const weight = (1 - Math.abs(step) / SAMPLES_PER_PIECE) / SAMPLES_PER_PIECE;
        x += weight * misses[control * SAMPLES_PER_PIECE + step].x;
        y += weight * misses[control * SAMPLES_PER_PIECE + step].y;
      }
      controls[control] = { x, y };
    }
  }
}

function bezierOf(controls: readonly Point[]): Point[] {
  const points = [controls[0]];
  for (let i = 1; i < controls.length; i++) {
    const arriving = between(controls[i - 1], controls[i], 2 / 3);
    const joint =
      i + 1 < controls.length
        ? between(arriving, between(controls[i], controls[i + 1], 1 / 3), 0.5)
        : controls[i];
    points.push(between(controls[i - 1], controls[i], 1 / 3), arriving, joint);
  }
  return points;
}

function evenlyAlong(line: readonly Point[], steps: number): Point[] {
  const step = polylineLength(line) / steps;
  const points = [line[0]];
  let passed = 0;
  for (let i = 1; i < line.length; i++) {
    const length = distance(line[i - 1], line[i]);
    while (points.length < steps && points.length * step <= passed + length) {
      points.push(between(line[i - 1], line[i], (points.length * step - passed) / (length || 1)));
    }
    passed += length;
  }
  while (points.length <= steps) points.push(line[line.length - 1]);
  return points;
}
