import type { Axis, Bounds } from '../model/geometry';
import { Solver } from '../solver/solver';

/** A coordinate that follows a variable. Variables are displacements, so all are zero at home. */
export interface Side {
  readonly variable: number;
  readonly home: number;
}

export interface Span {
  readonly low: Side;
  readonly high: Side;
}

export type ObstacleKind = 'node' | 'group' | 'horizontal' | 'vertical' | 'label';

/** An obstacle: a box, or a segment of an orthogonal edge. Its present place has the fields that RBush reads. */
export interface Obstacle {
  readonly id: number;
  readonly kind: ObstacleKind;
  /** The index of its node, or of its edge. */
  readonly owner: number;
  readonly x: Span;
  readonly y: Span;
  minX: number;
  minY: number;
  maxX: number;
  maxY: number;
}

/** How much each kind of thing minds being moved. Each step is large enough to read as "always wins". */
export const WEIGHT = { groupSide: 1e-8, edge: 0.01, node: 1, heavy: 100, held: 1e5, pinned: 1e9 } as const;

/** Smaller displacements are the residue of those finite steps. */
const NEGLIGIBLE = 0.03;

/** Normalise's two quadratic programs, one for each axis, and the obstacles that their variables move. */
export class System {
  readonly solvers: Record<Axis, Solver> = { x: new Solver(), y: new Solver() };
  readonly parts: Obstacle[] = [];
  private readonly followers: Record<Axis, Obstacle[][]> = { x: [], y: [] };

  addVariable(axis: Axis, weight: number, desired: number = 0): number {
    this.followers[axis].push([]);
    return this.solvers[axis].addVariable(desired, weight);
  }

  addPart(kind: ObstacleKind, owner: number, x: Span, y: Span): Obstacle {
    const [minX, maxX, minY, maxY] = [x.low.home, x.high.home, y.low.home, y.high.home];
    const part = { id: this.parts.length, kind, owner, x, y, minX, minY, maxX, maxY };
    this.parts.push(part);
    this.follow(part, 'x');
    this.follow(part, 'y');
    return part;
  }

  /** Keeps `after` at least (or exactly) `gap` beyond `before`. */
  separate(axis: Axis, before: Side, after: Side, gap: number, exactly: boolean = false): number {
    return this.solvers[axis].addConstraint(
      before.variable,
      after.variable,
      before.home + gap - after.home,
      exactly,
    );
  }

  /** Like `separate`, but asks for no more room than there is at home. */
  preserve(axis: Axis, before: Side, after: Side, gap: number): void {
    this.separate(axis, before, after, Math.min(gap, after.home - before.home));
  }

  at(axis: Axis, side: Side): number {
    return side.home + this.solvers[axis].position(side.variable);
  }

  displacement(axis: Axis, variable: number): number {
    const displacement = this.solvers[axis].position(variable);
    return Math.abs(displacement) < NEGLIGIBLE ? 0 : displacement;
  }

  /** Solves along one axis, and returns the parts that may have moved, some more than once. */
  solve(axis: Axis): Obstacle[] {
    this.solvers[axis].solve();
    return this.solvers[axis].takeMoved().flatMap((variable) => this.followers[axis][variable]);
  }

  private follow(part: Obstacle, axis: Axis): void {
    const { low, high } = part[axis];
    this.followers[axis][low.variable].push(part);
    if (high.variable !== low.variable) this.followers[axis][high.variable].push(part);
  }
}

export function rigidSpan(variable: number, centre: number, size: number): Span {
  return { low: { variable, home: centre - size / 2 }, high: { variable, home: centre + size / 2 } };
}

export function centreOf({ low, high }: Span): Side {
  return { variable: low.variable, home: (low.home + high.home) / 2 };
}

export function homeOf({ x, y }: Obstacle): Bounds {
  return { left: x.low.home, top: y.low.home, right: x.high.home, bottom: y.high.home };
}

export function placeOf({ minX, minY, maxX, maxY }: Obstacle): Bounds {
  return { left: minX, top: minY, right: maxX, bottom: maxY };
}
