// Places parallel runs on one axis: in their order, as near their wishes as can be, and as far apart as room allows.
import { clamp } from '../../../model/geometry';
import { Solver } from '../../../solver/solver';

/** A run that cannot move has equal limits. */
export interface Spaced {
  at: number;
  low: number;
  high: number;
  weight: number;
}

/** `first` comes before `second` in the list of runs. */
export interface Separation {
  first: number;
  second: number;
  gap: number;
  /** It gives way more slowly than others. */
  isFirm?: boolean;
}

export interface Leeway {
  earliest: Float64Array;
  latest: Float64Array;
}

const SHRINKING = 0.8;
const FIRM_ROUNDS = 5;
const MAX_SHRINKINGS = 30;
/** Beyond this many separations, a cheaper compromise stands in for the least-squares one. */
const MAX_SOLVED = 60_000;

/** Shrinks the gaps in channels that are too narrow for them, and returns how far each run can then go. */
export function fitGaps(runs: readonly Spaced[], separations: Separation[]): Leeway {
  separations.sort((a, b) => a.first - b.first);
  const [lows, highs] = (['low', 'high'] as const).map(
    (limit) => new Float64Array(runs.map((run) => run[limit])),
  );
  for (let round = 0; ; round++) {
    const earliest = pushedForwards(lows.slice(), separations);
    const latest = pushedBack(highs.slice(), separations);
    const tight = separations.filter(
      ({ first, second, gap }) => gap > 0 && earliest[first] + gap > latest[second] + 1e-9,
    );
    if (tight.length === 0) return { earliest, latest };
    for (const separation of tight) {
      const isSpared = separation.isFirm && round < FIRM_ROUNDS;
      separation.gap *= isSpared ? 1 : round < MAX_SHRINKINGS ? SHRINKING : 0;
    }
  }
}

/** Clamping to the leeway keeps every separation, as the earliest and the latest places each keep them all. */
export function space(
  runs: readonly Spaced[],
  separations: readonly Separation[],
  wishes: readonly number[],
  { earliest, latest }: Leeway,
): number[] {
  const allowed = (at: number, run: number): number =>
    runs[run].low === runs[run].high ? runs[run].low : clamp(at, earliest[run], latest[run]);
  const desired = Float64Array.from(wishes, allowed);
  const binding = separations.filter(
    ({ first, second, gap }) => latest[first] + gap > earliest[second] + 1e-9,
  );
  if (binding.length > MAX_SOLVED) {
    const [forwards, back] = [pushedForwards(desired.slice(), binding), pushedBack(desired.slice(), binding)];
    return runs.map((_, run) => allowed((forwards[run] + back[run]) / 2, run));
  }
  const solver = new Solver();
  runs.forEach(({ weight }, run) => solver.addVariable(desired[run], weight));
  for (const { first, second, gap } of binding) solver.addConstraint(first, second, gap);
  solver.solve();
  return runs.map((_, run) => allowed(solver.position(run), run));
}

function pushedForwards(places: Float64Array, separations: readonly Separation[]): Float64Array {
  for (const { first, second, gap } of separations)
    places[second] = Math.max(places[second], places[first] + gap);
  return places;
}

function pushedBack(places: Float64Array, separations: readonly Separation[]): Float64Array {
  for (let i = separations.length - 1; i >= 0; i--) {
    const { first, second, gap } = separations[i];
    places[first] = Math.min(places[first], places[second] - gap);
  }
  return places;
}
