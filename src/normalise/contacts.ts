import RBush from 'rbush';
import { AXES, otherAxis, type Axis, type Bounds } from '../model/geometry';
import { pulse } from '../model/pulse';
import { clearance, clearanceOn, roomIn, SEPARATIONS, type Separation } from './separations';
import { ROUNDING } from './spacing';
import { homeOf, placeOf, type Obstacle, type System } from './system';

/** An arc of the obstacle graph. */
export interface Contact {
  readonly first: Obstacle;
  readonly second: Obstacle;
  readonly gap: number;
  /** The way in use, then those still to try. Empty when all have failed. */
  ways: Separation[];
  constraint: number;
  /** The contacts that its failed ways contradicted. */
  rivals: Contact[];
  retries: number;
}

export interface ContactPolicy {
  /** No gap is larger. */
  readonly reach: number;
  /** The room to keep between two parts, if any. */
  gap(a: Obstacle, b: Obstacle): number | undefined;
  /** Where a part was at home before it grew. */
  core(part: Obstacle): Bounds;
  /** Where the user wants a part that follows the pointer; undefined for the others. */
  wanted(part: Obstacle): Bounds | undefined;
}

const TOLERANCE = 1e-3;
/** A node that gives way to the pointer changes sides only when another side is better by this much. */
const HYSTERESIS = 6;
const MAX_RETRIES = 6;

/**
 * The obstacle graph, built lazily: an arc is added when two parts collide, and the programs are solved again.
 * Most arcs of the full graph never bind, so the cost follows what moves.
 */
export class Contacts {
  private readonly tree: RBush<Obstacle> = new RBush();
  private readonly contacts: Map<number, Contact> = new Map();
  private readonly unchecked: Set<Obstacle> = new Set();
  private readonly moved: Set<Obstacle> = new Set();
  private lastWays: Map<number, Separation> = new Map();
  private unsolved: boolean = false;

  constructor(
    private readonly system: System,
    private readonly policy: ContactPolicy,
  ) {
    this.tree.load(system.parts);
  }

  all(): Contact[] {
    return [...this.contacts.values()];
  }

  check(parts: Iterable<Obstacle>): void {
    for (const part of parts) this.unchecked.add(part);
  }

  takeMoved(): Obstacle[] {
    const moved = [...this.moved];
    this.moved.clear();
    return moved;
  }

  /** Lets go of what the last frame needed and this one may not. The rest stays in the solvers, with its blocks. */
  release(): void {
    this.lastWays = new Map([...this.contacts].map(([key, { ways }]) => [key, ways[0]]));
    for (const [key, contact] of this.contacts) {
      if (this.lasts(contact)) continue;
      this.unbind(contact);
      this.contacts.delete(key);
      this.check([contact.first, contact.second]);
    }
  }

  /** Ends with no collision but those that no way can clear. */
  resolve(): void {
    do {
      this.unsolved = false;
      for (const axis of AXES) this.solve(axis);
      if (!this.unsolved) this.addCollisions();
    } while (this.unsolved);
  }

  /** Has a contact try the other axis. Returns whether it had a way left there. */
  turn(contact: Contact): boolean {
    const ways = contact.ways.filter((way) => way.axis !== contact.ways[0].axis);
    if (ways.length > 0) this.rebind(contact, ways);
    return ways.length > 0;
  }

  isPressing({ ways, constraint }: Contact, axis: Axis): boolean {
    return ways[0]?.axis === axis && this.system.solvers[axis].isActive(constraint);
  }

  private lasts(contact: Contact): boolean {
    const { first, second, gap } = contact;
    const way = contact.ways.at(0);
    if (!way || !this.isPressing(contact, way.axis)) return false;
    if (this.policy.wanted(first) || this.policy.wanted(second)) {
      if (first.kind === 'group' || second.kind === 'group') return false;
      const [a, b] = [first, second].map((part) => this.policy.wanted(part) ?? homeOf(part));
      return (
        clearance(a, b) < gap &&
        clearance(homeOf(first), homeOf(second)) > -ROUNDING &&
        this.rank(first, second, gap)[0] === way
      );
    }
    const facing = clearanceOn(otherAxis(way.axis), placeOf(first), placeOf(second)) < gap;
    return facing && holdsAtHome(way, first, second, gap);
  }

  private solve(axis: Axis): void {
    const solver = this.system.solvers[axis];
    for (const part of this.system.solve(axis)) this.update(part, axis);
    if (solver.contradictions.length === 0) return;
    const bound = new Map(
      this.all().flatMap((contact) =>
        contact.ways[0]?.axis === axis ? [[contact.constraint, contact]] : [],
      ),
    );
    for (const { dropped, cycle } of solver.contradictions) {
      const contact = bound.get(dropped);
      if (!contact || !solver.isDropped(dropped)) continue;
      contact.rivals.push(
        ...cycle.flatMap((constraint) => (constraint === dropped ? [] : (bound.get(constraint) ?? []))),
      );
      this.tryNextWay(contact);
    }
  }

  /** When all four have failed, a contact that stood in the way of one yields. */
  private tryNextWay(contact: Contact): void {
    const rival = contact.ways.length === 1 ? contact.rivals.find(({ ways }) => ways.length > 1) : undefined;
    if (!rival || contact.retries++ >= MAX_RETRIES) return this.rebind(contact, contact.ways.slice(1));
    this.rebind(rival, rival.ways.slice(1));
    contact.rivals = [];
    this.rebind(contact, this.rank(contact.first, contact.second, contact.gap));
  }

  private update(part: Obstacle, axis: Axis): void {
    const low = this.system.at(axis, part[axis].low);
    const high = this.system.at(axis, part[axis].high);
    const change =
      axis === 'x'
        ? Math.abs(low - part.minX) + Math.abs(high - part.maxX)
        : Math.abs(low - part.minY) + Math.abs(high - part.maxY);
    if (change < TOLERANCE / 10) return;
    this.tree.remove(part);
    if (axis === 'x') [part.minX, part.maxX] = [low, high];
    else [part.minY, part.maxY] = [low, high];
    this.tree.insert(part);
    this.unchecked.add(part);
    this.moved.add(part);
  }

  private addCollisions(): void {
    const { reach } = this.policy;
    for (const part of this.unchecked) {
      pulse();
      const near = {
        minX: part.minX - reach,
        minY: part.minY - reach,
        maxX: part.maxX + reach,
        maxY: part.maxY + reach,
      };
      for (const other of this.tree.search(near)) {
        if (other.id < part.id) this.addIfColliding(other, part);
        else if (other !== part) this.addIfColliding(part, other);
      }
    }
    this.unchecked.clear();
  }

  private addIfColliding(first: Obstacle, second: Obstacle): void {
    const gap = this.policy.gap(first, second);
    if (gap === undefined || clearance(placeOf(first), placeOf(second)) > gap - ROUNDING) return;
    const key = this.keyOf(first, second);
    if (this.contacts.has(key)) return;
    const contact: Contact = { first, second, gap, ways: [], constraint: -1, rivals: [], retries: 0 };
    this.contacts.set(key, contact);
    this.rebind(contact, this.rank(first, second, gap));
  }

  /**
   * What follows the pointer is set against the other's home, so that it passes rather than pushes on for ever.
   * Other pairs keep the order that they have at home, so that all can return there.
   */
  private rank(first: Obstacle, second: Obstacle, gap: number): Separation[] {
    const [a, b] = [this.policy.wanted(first), this.policy.wanted(second)];
    const lastWay = this.lastWays.get(this.keyOf(first, second));
    const merit = (way: Separation): number => {
      if (a || b)
        return roomIn(way, a ?? homeOf(first), b ?? homeOf(second)) + (way === lastWay ? HYSTERESIS : 0);
      const heldBefore = roomIn(way, this.policy.core(first), this.policy.core(second)) >= 0;
      const precedence = holdsAtHome(way, first, second, gap) ? 2 : heldBefore ? 1 : 0;
      return 1e9 * precedence + roomIn(way, placeOf(first), placeOf(second));
    };
    return SEPARATIONS.toSorted((one, other) => merit(other) - merit(one));
  }

  private rebind(contact: Contact, ways: Separation[]): void {
    this.unbind(contact);
    contact.ways = ways;
    this.unsolved = true;
    if (ways.length === 0) return;
    const { axis, firstLeads } = ways[0];
    const [before, after] = firstLeads ? [contact.first, contact.second] : [contact.second, contact.first];
    contact.constraint = this.system.separate(axis, before[axis].high, after[axis].low, contact.gap);
  }

  private unbind({ ways, constraint }: Contact): void {
    if (ways.length > 0) this.system.solvers[ways[0].axis].removeConstraint(constraint);
  }

  private keyOf(first: Obstacle, second: Obstacle): number {
    return first.id * this.system.parts.length + second.id;
  }
}

function holdsAtHome(way: Separation, first: Obstacle, second: Obstacle, gap: number): boolean {
  return roomIn(way, homeOf(first), homeOf(second)) >= gap - TOLERANCE;
}
