// CoSE (Dogrusoz and others): springs and repulsion between the borders of boxes, and groups that carry their members.
import { fitBodies, NearPairs, type Bodies } from '../../shared/forces/bodies';
import { reachAlong, roomAlong, type Network } from '../../shared/forces/network';
import { isCompartment } from '../../shared/forces/options';
import { zeroPositions, type Positions } from '../../shared/forces/positions';
import type { Anchors } from '../../shared/forces/warm';
import { addFlowForces, flowsThrough, type FlowThrough } from './through';

export interface Settling {
  steps: number;
  /** For each spring, the distance between the borders at which it rests. */
  rest: Float64Array;
  /** How far beyond the least gap boxes still repel. At 0 they pass through each other. */
  range: number;
  /** The pull to the centre of a group, as a share of the ordinary edge. */
  gravity: number;
  /** The longest move of the first step, as a share of the ordinary edge. */
  heat: number;
  /** 0 for a node that must stay, else 1. */
  mobility: Uint8Array;
  anchors?: Anchors;
  afterStep(done: number): void;
}

const MOMENTUM = 0.7;
const RESPONSE = 0.5;
const LAST_HEAT = 0.02;
/** Stiffnesses beside a spring's 1. */
const EXACT_SPRING = 6;
const CRAMPED_SPRING = 4;
const NESTED_SPRING = 0.4;
const CONTACT = 4;
const CUSHION = 0.6;
/** A spring across borders pulls with a constant force once it is stretched by this share of the ordinary edge. */
const NESTED_REACH = 1.5;
/** A group has no springs of its own to draw it in. */
const GROUP_GRAVITY = 2.5;
const STEPS_PER_SEARCH = 3;

export class Embedder {
  private readonly force: Positions;
  private readonly velocity: Positions;
  /** The sum of the stiffnesses that act on a node. Dividing by it keeps hubs from swinging. */
  private readonly stiffness: Float64Array;
  private readonly leafCount: Float64Array;
  private readonly isCompartment: Uint8Array;
  private readonly pairs: NearPairs;
  private readonly passages: FlowThrough[];

  constructor(
    private readonly network: Network,
    private readonly bodies: Bodies,
  ) {
    const { count, groups, diagram } = network;
    this.force = zeroPositions(count);
    this.velocity = zeroPositions(count);
    this.stiffness = new Float64Array(count);
    this.leafCount = new Float64Array(count).fill(1);
    for (const group of groups.toReversed()) {
      this.leafCount[group] = diagram.nodes[group].children.reduce(
        (sum, child) => sum + this.leafCount[child],
        0,
      );
    }
    this.isCompartment = Uint8Array.from(diagram.nodes, (node) => (isCompartment(node) ? 1 : 0));
    this.pairs = new NearPairs(network);
    this.passages = flowsThrough(network);
  }

  settle(settling: Settling): void {
    const { network, bodies, force, stiffness } = this;
    const { steps, range } = settling;
    for (let step = 0; step < steps; step++) {
      const heat = settling.heat * (LAST_HEAT / settling.heat) ** (step / steps) * network.unit;
      if (step % STEPS_PER_SEARCH === 0) this.pairs.find(bodies, network.gap + range + heat);
      for (const values of [force.x, force.y, stiffness]) values.fill(0);
      this.addSprings(settling.rest);
      if (range > 0) this.addRepulsion(range);
      this.addGravity(settling.gravity * network.unit);
      addFlowForces(this.passages, bodies, force, stiffness);
      if (settling.anchors) this.addAnchors(settling.anchors.positions, settling.anchors.weight);
      this.handDown();
      this.move(heat, settling.mobility);
      settling.afterStep((step + 1) / steps);
      fitBodies(network, bodies);
    }
  }

  private addSprings(rest: Float64Array): void {
    const { springs, unit } = this.network;
    const { x, y, halfWidth, halfHeight } = this.bodies;
    for (let i = 0; i < springs.length; i++) {
      const spring = springs[i];
      const { from, to } = spring;
      const dx = x[to] - x[from];
      const dy = y[to] - y[from];
      const distance = Math.sqrt(dx * dx + dy * dy) + 1e-9;
      const ux = dx / distance;
      const uy = dy / distance;
      const visible =
        distance -
        reachAlong(halfWidth[from], halfHeight[from], ux, uy) -
        reachAlong(halfWidth[to], halfHeight[to], ux, uy);
      let stiffness = spring.exact ? EXACT_SPRING : spring.nesting > 0 ? NESTED_SPRING : 1;
      let stretch = spring.exact ? distance - spring.length : visible - rest[i];
      if (spring.nesting > 0) stretch = Math.min(stretch, NESTED_REACH * unit);
      let pull = stiffness * stretch;
      const shortfall = roomAlong(spring, ux, uy) - visible;
      if (shortfall > 0) {
        pull -= CRAMPED_SPRING * shortfall;
        stiffness += CRAMPED_SPRING;
      }
      this.push(from, to, -pull * ux, -pull * uy, stiffness);
    }
  }

  private addRepulsion(range: number): void {
    const { x, y, halfWidth, halfHeight } = this.bodies;
    const { ends, size } = this.pairs;
    const { leafCount, isCompartment } = this;
    const { gap } = this.network;
    for (let i = 0; i < size; i += 2) {
      const a = ends[i];
      const b = ends[i + 1];
      const width = halfWidth[a] + halfWidth[b] + gap;
      const height = halfHeight[a] + halfHeight[b] + gap;
      const dx = x[b] - x[a] || 1e-3;
      const dy = y[b] - y[a] || 1e-3;
      const gapX = Math.abs(dx) - width;
      const gapY = Math.abs(dy) - height;
      const apart = gapX > 0 && gapY > 0 ? Math.sqrt(gapX * gapX + gapY * gapY) : Math.max(gapX, gapY);
      if (apart >= range || (isCompartment[a] & isCompartment[b]) === 1) continue;
      // Heavy groups need a push in proportion, or they would part too slowly.
      const inertia = (2 * leafCount[a] * leafCount[b]) / (leafCount[a] + leafCount[b]);
      const cushion = CUSHION * inertia * Math.min(range, (range - apart) ** 2 / range);
      const strength = apart < 0 ? cushion - CONTACT * inertia * apart : cushion;
      // The normal of a rounded box, so that wide nodes part upwards and downwards.
      const normalX = (dx * Math.abs(dx)) / (width * width * width);
      const normalY = (dy * Math.abs(dy)) / (height * height * height);
      const share = strength / Math.sqrt(normalX * normalX + normalY * normalY);
      this.push(
        a,
        b,
        share * normalX,
        share * normalY,
        inertia * (apart < 0 ? CONTACT : CUSHION * (1 - apart / range)),
      );
    }
  }

  /** Pushes `b` by the vector, and `a` against it. */
  private push(a: number, b: number, forceX: number, forceY: number, stiffness: number): void {
    const { force } = this;
    force.x[a] -= forceX;
    force.y[a] -= forceY;
    force.x[b] += forceX;
    force.y[b] += forceY;
    this.stiffness[a] += stiffness;
    this.stiffness[b] += stiffness;
  }

  /** Draws each node to the centre of its family. A plain connected graph holds together without. */
  private addGravity(gravity: number): void {
    const { families, groups, springs, from, unit } = this.network;
    if (groups.length === 0 && springs.length === from.length) return;
    const { force, leafCount } = this;
    const { x, y } = this.bodies;
    for (const family of families) {
      let [centreX, centreY, total] = [0, 0, 0];
      for (const node of family) {
        centreX += leafCount[node] * x[node];
        centreY += leafCount[node] * y[node];
        total += leafCount[node];
      }
      let [driftX, driftY] = [0, 0];
      for (const node of family) {
        const dx = centreX / total - x[node];
        const dy = centreY / total - y[node];
        const weight = leafCount[node] > 1 ? GROUP_GRAVITY * leafCount[node] : 1;
        const share = (gravity * weight) / Math.sqrt(dx * dx + dy * dy + unit * unit);
        force.x[node] += share * dx;
        force.y[node] += share * dy;
        driftX += share * dx;
        driftY += share * dy;
      }
      for (const node of family) {
        force.x[node] -= (driftX * leafCount[node]) / total;
        force.y[node] -= (driftY * leafCount[node]) / total;
      }
    }
  }

  private addAnchors(anchors: Positions, weight: Float64Array): void {
    const { force, bodies, stiffness } = this;
    for (const leaf of this.network.leaves) {
      force.x[leaf] += weight[leaf] * (anchors.x[leaf] - bodies.x[leaf]);
      force.y[leaf] += weight[leaf] * (anchors.y[leaf] - bodies.y[leaf]);
      stiffness[leaf] += weight[leaf];
    }
  }

  /** What acts on a group is shared among all the nodes in it. */
  private handDown(): void {
    const { force, stiffness, leafCount } = this;
    for (const group of this.network.groups) {
      for (const child of this.network.diagram.nodes[group].children) {
        const share = leafCount[child] / leafCount[group];
        force.x[child] += share * force.x[group];
        force.y[child] += share * force.y[group];
        stiffness[child] += share * stiffness[group];
      }
    }
  }

  private move(limit: number, mobility: Uint8Array): void {
    const { force, velocity, stiffness, bodies } = this;
    for (const leaf of this.network.leaves) {
      const response = (RESPONSE * mobility[leaf]) / (stiffness[leaf] + 0.3);
      const vx = MOMENTUM * velocity.x[leaf] + response * force.x[leaf];
      const vy = MOMENTUM * velocity.y[leaf] + response * force.y[leaf];
      const brake = Math.min(1, limit / Math.sqrt(vx * vx + vy * vy + 1e-18));
      bodies.x[leaf] += velocity.x[leaf] = vx * brake;
      bodies.y[leaf] += velocity.y[leaf] = vy * brake;
    }
  }
}
