// IPSep-CoLa (Dwyer, Koren and Marriott): stress majorization, each step a quadratic program under separation constraints.
import { AXES, type Axis } from '../../../model/geometry';
import { minimiseQuadratic, type Quadratic } from '../../../solver/quadratic';
import { fitBodies, type Bodies } from '../../shared/forces/bodies';
import { reachAlong, roomAlong, type Network } from '../../shared/forces/network';
import { distanceBetween, type Positions } from '../../shared/forces/positions';
import { BORDER_WEIGHT, ORIGIN_WEIGHT, type AxisSystem } from '../../shared/forces/projector';
import type { StressProblem } from '../../shared/forces/stress-start';
import { Terms } from '../../shared/forces/terms';
import type { Anchors } from '../../shared/forces/warm';

export interface MajorizationOptions {
  scale: number;
  steps: number;
  /** Whether boxes are kept apart. */
  solid: boolean;
  anchors?: Anchors;
  report(done: number): void;
}

/** In edges: how much it matters that labels and arrowheads fit, and that a group is small. */
const ROOM_WEIGHT = 6;
const BORDER_PULL = 0.15;
const SETTLED = 0.1;
const LIMITS = { maxSteps: 3, tolerance: SETTLED };

export function majorise(problem: StressProblem, bodies: Bodies, plan: MajorizationOptions): void {
  const { network, projector } = problem;
  for (let step = 0; step < plan.steps; step++) {
    plan.report(step / plan.steps);
    let moved = 0;
    for (const axis of AXES) {
      const system = projector.system(axis);
      if (plan.solid) system.keepApart(bodies, step === 0 && axis === 'x');
      system.load(bodies);
      minimiseQuadratic(system.solver, boundAt(problem, bodies, system, plan), system.values, LIMITS);
      const coordinates = bodies[axis];
      for (const leaf of network.leaves) {
        moved = Math.max(moved, Math.abs(system.values[leaf] - coordinates[leaf]));
        coordinates[leaf] = system.values[leaf];
      }
      fitBodies(network, bodies);
    }
    if (moved < SETTLED) return;
  }
}

/** The quadratic that bounds stress from above along one axis, and touches it at the present positions. */
function boundAt(
  problem: StressProblem,
  bodies: Bodies,
  system: AxisSystem,
  plan: MajorizationOptions,
): Quadratic {
  const { network, model, projector } = problem;
  const { axis, values } = system;
  const bound = new Bound(values.length, network.unit ** 2);
  bound.addMutual(model.mutual, bodies, axis, plan.scale);
  bound.addOneSided(model.toPivots, bodies, axis, plan.scale);
  bound.addMutual(crampedSprings(network, bodies), bodies, axis, 1);
  for (const group of network.groups) {
    for (const which of [-1, 1] as const)
      bound.tie(group, projector.rules.side(axis, group, which).variable, BORDER_PULL);
  }
  for (let i = 0; i < values.length; i++) {
    bound.anchor(i, values[i], i === projector.rules.origin ? ORIGIN_WEIGHT : BORDER_WEIGHT);
  }
  plan.anchors?.weight.forEach((weight, node) =>
    bound.anchor(node, plan.anchors?.positions[axis][node] ?? 0, weight),
  );
  return bound;
}

/** Terms that lengthen the edges on which labels or arrowheads do not fit, and hold those on which they barely do. */
function crampedSprings({ springs }: Network, bodies: Bodies): Terms {
  const { x, y, halfWidth, halfHeight } = bodies;
  const terms = new Terms(springs.length);
  for (const spring of springs) {
    const { from, to } = spring;
    const distance = distanceBetween(bodies, from, to) + 1e-9;
    const [ux, uy] = [(x[to] - x[from]) / distance, (y[to] - y[from]) / distance];
    const needed =
      reachAlong(halfWidth[from], halfHeight[from], ux, uy) +
      reachAlong(halfWidth[to], halfHeight[to], ux, uy) +
      roomAlong(spring, ux, uy);
    if (distance < 1.1 * needed)
      terms.add(
        from,
        to,
        Math.max(distance, needed),
        ROOM_WEIGHT * Math.max(1, (needed / spring.length) ** 2),
      );
  }
  return terms;
}

class Bound implements Quadratic {
  readonly linear: Float64Array;
  readonly diagonal: Float64Array;
  private readonly mutual: Terms[] = [];
  private readonly ties: { a: number; b: number; weight: number }[] = [];

  /** `norm` multiplies the terms' weights, so that an edge weighs about 1. */
  constructor(
    size: number,
    private readonly norm: number,
  ) {
    this.linear = new Float64Array(size);
    this.diagonal = new Float64Array(size);
  }

  addMutual(terms: Terms, positions: Positions, axis: Axis, scale: number): void {
    const { size, first, second, ideal, weight } = terms;
    const { linear, diagonal, norm } = this;
    const along = positions[axis];
    for (let i = 0; i < size; i++) {
      const a = first[i];
      const b = second[i];
      const strength = weight[i] * norm;
      const push =
        (strength * scale * ideal[i] * (along[a] - along[b])) / (distanceBetween(positions, a, b) + 1e-9);
      linear[a] += push;
      linear[b] -= push;
      diagonal[a] += strength;
      diagonal[b] += strength;
    }
    this.mutual.push(terms);
  }

  /** The second node of each term counts as standing still. */
  addOneSided(
    { size, first, second, ideal, weight }: Terms,
    positions: Positions,
    axis: Axis,
    scale: number,
  ): void {
    const along = positions[axis];
    for (let i = 0; i < size; i++) {
      const a = first[i];
      const b = second[i];
      const stretch = (scale * ideal[i]) / (distanceBetween(positions, a, b) + 1e-9);
      this.anchor(a, along[b] + stretch * (along[a] - along[b]), weight[i] * this.norm);
    }
  }

  anchor(variable: number, place: number, weight: number): void {
    this.linear[variable] += weight * place;
    this.diagonal[variable] += weight;
  }

  tie(a: number, b: number, weight: number): void {
    this.diagonal[a] += weight;
    this.diagonal[b] += weight;
    this.ties.push({ a, b, weight });
  }

  multiply(x: Float64Array, result: Float64Array): void {
    const { diagonal, norm } = this;
    for (let i = 0; i < x.length; i++) result[i] = diagonal[i] * x[i];
    for (const { size, first, second, weight } of this.mutual) {
      for (let i = 0; i < size; i++) {
        const strength = weight[i] * norm;
        result[first[i]] -= strength * x[second[i]];
        result[second[i]] -= strength * x[first[i]];
      }
    }
    for (const { a, b, weight } of this.ties) {
      result[a] -= weight * x[b];
      result[b] -= weight * x[a];
    }
  }
}
