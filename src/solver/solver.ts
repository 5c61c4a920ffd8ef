// Variable placement with separation constraints (VPSC), after Dwyer, Marriott and Stuckey.
import { pulse } from '../model/pulse';
import { Blocks } from './blocks';
import { ACTIVE, ConstraintGraph, DROPPED, NONE, REMOVED, SLACK } from './constraints';
import { IndexSet } from './index-set';
import { satisfy } from './satisfy';

export interface Contradiction {
  /** The latest constraint of the cycle, which is ignored until one of the cycle is removed or changed. */
  dropped: number;
  /** Constraints that cannot all hold, the dropped one among them. */
  cycle: number[];
}

const VIOLATION_TOLERANCE = 1e-7;
const MULTIPLIER_TOLERANCE = 1e-10;
const MAX_GREEDY_ROUNDS = 30;

/**
 * Minimises the sum of weight * (x - desired)^2 under constraints x_right - x_left >= gap.
 *
 * This is the incremental block method of IPSep-CoLa (Dwyer, Koren and Marriott). Blocks outlive a solve, and only
 * those that a change touches are looked at again. Greedy merging does most of the work, but alone it may cycle, so
 * the rest is done by the steps of a dual active-set method: each raises the dual objective, so the loop ends, and
 * it ends at the exact optimum.
 */
export class Solver {
  contradictions: Contradiction[] = [];

  private readonly constraints: ConstraintGraph = new ConstraintGraph();
  private readonly blocks: Blocks = new Blocks(this.constraints);
  /** Variables whose block may be misplaced, or held together by a constraint that pulls. */
  private readonly unsettled: IndexSet = new IndexSet();
  /** Variables whose block has moved since its constraints were checked. */
  private readonly unchecked: IndexSet = new IndexSet();
  private readonly moved: IndexSet = new IndexSet();
  private readonly seen: IndexSet = new IndexSet();
  private readonly found: IndexSet = new IndexSet();
  private violations: Float64Array = new Float64Array(0);
  private tolerance: number = VIOLATION_TOLERANCE;

  get variableCount(): number {
    return this.blocks.count;
  }

  addVariable(desired: number, weight: number = 1): number {
    requireFinite(desired);
    requirePositive(weight);
    const variable = this.blocks.addVariable(desired, weight);
    this.constraints.addVariable(variable);
    return variable;
  }

  /** Add the constraints that matter most first: of those that contradict each other, the latest is dropped. */
  addConstraint(left: number, right: number, gap: number, equality: boolean = false): number {
    requireFinite(gap);
    if (!(left >= 0 && left < this.variableCount && right >= 0 && right < this.variableCount)) {
      throw new RangeError(`A constraint names an unknown variable: ${left} or ${right}.`);
    }
    pulse();
    this.unchecked.add(left);
    return this.constraints.add(left, right, gap, equality);
  }

  removeConstraint(constraint: number): void {
    if (this.constraints.state[constraint] === REMOVED) return;
    this.touch(constraint);
    this.constraints.remove(constraint);
  }

  setGap(constraint: number, gap: number): void {
    requireFinite(gap);
    if (this.constraints.gap[constraint] === gap) return;
    this.constraints.gap[constraint] = gap;
    this.touch(constraint);
  }

  setDesired(variable: number, desired: number): void {
    requireFinite(desired);
    if (this.blocks.desired[variable] === desired) return;
    this.blocks.desired[variable] = desired;
    this.unsettled.add(variable);
  }

  setWeight(variable: number, weight: number): void {
    requirePositive(weight);
    if (this.blocks.weight[variable] === weight) return;
    this.blocks.weight[variable] = weight;
    this.unsettled.add(variable);
  }

  position(variable: number): number {
    return this.blocks.position(variable);
  }

  /** Whether the constraint holds with equality and binds the solution. */
  isActive(constraint: number): boolean {
    return this.constraints.state[constraint] === ACTIVE;
  }

  isDropped(constraint: number): boolean {
    return this.constraints.state[constraint] === DROPPED;
  }

  /** The variables that may have moved since the last call. */
  takeMoved(): number[] {
    return this.moved.take();
  }

  solve(): void {
    this.tolerance = VIOLATION_TOLERANCE;
    this.splitWherePulling();
    this.mergeGreedily();
    this.enforceExactly();
  }

  /**
   * For a problem that may be too large to solve, as each exact step walks a whole block. If `work` visits of variables
   * do not reach the optimum, the positions are only near it, and of contradicting constraints any may give way.
   */
  estimate(work: number = 0): Float64Array {
    this.tolerance = VIOLATION_TOLERANCE;
    this.splitWherePulling();
    this.mergeGreedily();
    const isExact = work > 0 && this.enforceExactly(this.blocks.work + work);
    const positions = new Float64Array(this.variableCount).map((_, variable) => this.position(variable));
    if (!isExact) satisfy(this.constraints, positions);
    return positions;
  }

  private touch(constraint: number): void {
    const { constraints } = this;
    this.unsettled.add(constraints.left(constraint));
    this.unsettled.add(constraints.right(constraint));
    this.contradictions = this.contradictions.filter(({ dropped, cycle }) => {
      if (!cycle.includes(constraint)) return true;
      constraints.state[dropped] = SLACK;
      this.unchecked.add(constraints.left(dropped));
      return false;
    });
  }

  /** Leaves every block at its optimum, with no negative multiplier. */
  private splitWherePulling(): void {
    const { blocks, seen } = this;
    while (this.unsettled.size > 0) {
      for (const root of this.unsettled.take()) {
        if (seen.has(root)) continue;
        const size = blocks.rebuild(root);
        for (let i = 0; i < size; i++) seen.add(blocks.walked[i]);
        this.unchecked.add(root);
        this.cutPullingConstraints(size);
      }
      seen.take();
    }
  }

  private cutPullingConstraints(size: number): void {
    const { walked, reachedBy, subtreeLoad } = this.blocks;
    const { variableAt, equality, state } = this.constraints;
    this.blocks.loadEach(size);
    for (let i = size - 1; i > 0; i--) {
      const variable = walked[i];
      const end = reachedBy[variable];
      const parent = variableAt[end ^ 1];
      if (equality[end >> 1] === 1 || this.blocks.multiplier(variable) >= -MULTIPLIER_TOLERANCE) {
        subtreeLoad[parent] += subtreeLoad[variable];
      } else {
        state[end >> 1] = SLACK;
        this.unsettled.add(variable);
        this.unsettled.add(parent);
      }
    }
  }

  /** Rounds of merging and splitting, for as long as each round has clearly less to do than the one before. */
  private mergeGreedily(): void {
    let mergesBefore = Infinity;
    for (let round = 0; round < MAX_GREEDY_ROUNDS; round++) {
      const merges = this.mergeAllViolated();
      this.splitWherePulling();
      if (merges === 0 || merges > 0.9 * mergesBefore) return;
      mergesBefore = merges;
    }
  }

  private mergeAllViolated(): number {
    const { blocks, constraints } = this;
    const insideBlocks: number[] = [];
    let merges = 0;
    while (this.unchecked.size > 0) {
      for (const constraint of this.findViolated()) {
        const left = constraints.left(constraint);
        if (this.violation(constraint) <= this.tolerance) continue;
        if (blocks.blockOf[left] === blocks.blockOf[constraints.right(constraint)]) {
          insideBlocks.push(left);
          continue;
        }
        blocks.merge(constraint);
        this.unchecked.add(left);
        this.unsettled.add(left);
        merges++;
      }
    }
    for (const variable of insideBlocks) this.unchecked.add(variable);
    return merges;
  }

  /** Returns false if it had to stop at that much work. */
  private enforceExactly(workLimit: number = Infinity): boolean {
    const patience = 100 * (this.constraints.count + 10);
    let steps = 0;
    while (this.unchecked.size > 0) {
      for (const constraint of this.findViolated()) {
        if (this.constraints.state[constraint] !== SLACK) continue;
        if (this.violation(constraint) <= this.tolerance) continue;
        if (this.blocks.work > workLimit) return this.postpone();
        this.enforce(constraint);
        // Only rounding errors can keep the method going this long.
        if (++steps % patience === 0) this.tolerance *= 10;
      }
    }
    return true;
  }

  /** Leaves all constraints for the next solve to check. */
  private postpone(): false {
    for (let variable = 0; variable < this.variableCount; variable++) this.unchecked.add(variable);
    return false;
  }

  /** The violated constraints of all unchecked blocks, the worst first. */
  private findViolated(): number[] {
    const { blocks, seen, found } = this;
    const { firstEnd, nextEnd, state } = this.constraints;
    for (const root of this.unchecked.take()) {
      if (!seen.add(blocks.blockOf[root])) continue;
      const size = blocks.walk(root);
      for (let i = 0; i < size; i++) {
        this.moved.add(blocks.walked[i]);
        for (let end = firstEnd[blocks.walked[i]]; end !== NONE; end = nextEnd[end]) {
          if (state[end >> 1] === SLACK && this.violation(end >> 1) > this.tolerance) found.add(end >> 1);
        }
      }
    }
    seen.take();
    return this.worstFirst(found.take());
  }

  private worstFirst(violated: number[]): number[] {
    if (this.violations.length < this.constraints.count)
      this.violations = new Float64Array(2 * this.constraints.count);
    const { violations } = this;
    for (let i = 0; i < violated.length; i++) violations[violated[i]] = this.violation(violated[i]);
    return violated.sort((a, b) => violations[b] - violations[a]);
  }

  private shortfall(constraint: number): number {
    const { blocks, constraints } = this;
    return (
      blocks.position(constraints.left(constraint)) +
      constraints.gap[constraint] -
      blocks.position(constraints.right(constraint))
    );
  }

  private violation(constraint: number): number {
    const shortfall = this.shortfall(constraint);
    return this.constraints.equality[constraint] === 1 ? Math.abs(shortfall) : shortfall;
  }

  /** Pushes the constraint's variables apart ever harder, letting go of each constraint that stops pushing back. */
  private enforce(constraint: number): void {
    const { blocks, constraints } = this;
    const sign = Math.sign(this.shortfall(constraint));
    const low = sign > 0 ? constraints.left(constraint) : constraints.right(constraint);
    const high = sign > 0 ? constraints.right(constraint) : constraints.left(constraint);
    const push = (release: Release): void => {
      blocks.force[low] -= release.force;
      blocks.force[high] += release.force;
      this.deactivate(release.constraint);
    };
    if (blocks.blockOf[low] === blocks.blockOf[high]) {
      const release = this.firstReleaseBetween(low, high);
      if (release.constraint === NONE) return this.dropLatestOfCycle(constraint, low, high);
      push(release);
    }
    for (;;) {
      const [below, above] = [this.firstRelease(low, -1), this.firstRelease(high, 1)];
      const release = below.force < above.force ? below : above;
      const compliance = 1 / blocks.blockWeight[low] + 1 / blocks.blockWeight[high];
      if (release.force >= (sign * this.shortfall(constraint)) / compliance) break;
      push(release);
    }
    blocks.force[low] = blocks.force[high] = 0;
    constraints.state[constraint] = ACTIVE;
    blocks.rebuild(low);
    this.unchecked.add(low);
  }

  /** The constraint that first stops pushing as a force in `direction` grows on `root`, which becomes the block's name. */
  private firstRelease(root: number, direction: 1 | -1): Release {
    const { blocks } = this;
    const size = blocks.rebuild(root);
    blocks.weigh(size);
    const release = { constraint: NONE, force: Infinity };
    for (let i = 1; i < size; i++) {
      const variable = blocks.walked[i];
      const end = blocks.reachedBy[variable];
      const trailsBehind = (end & 1) === (direction > 0 ? 0 : 1);
      if (!trailsBehind || this.constraints.equality[end >> 1] === 1) continue;
      const force =
        (Math.max(0, blocks.multiplier(variable)) * blocks.blockWeight[root]) /
        blocks.subtreeWeight[variable];
      if (force < release.force) Object.assign(release, { constraint: end >> 1, force });
    }
    return release;
  }

  /** Within one block, only a constraint that points from `low` towards `high` on their path can give way. */
  private firstReleaseBetween(low: number, high: number): Release {
    const { blocks, constraints } = this;
    blocks.weigh(blocks.walk(low));
    const release = { constraint: NONE, force: Infinity };
    for (const end of this.pathEnds(low, high)) {
      if ((end & 1) === 0 || constraints.equality[end >> 1] === 1) continue;
      const force = Math.max(0, blocks.multiplier(constraints.variableAt[end]));
      if (force < release.force) Object.assign(release, { constraint: end >> 1, force });
    }
    return release;
  }

  /** The way up from `variable` to the root of the last walk. */
  private pathEnds(root: number, variable: number): number[] {
    const ends: number[] = [];
    for (let at = variable; at !== root; at = this.constraints.variableAt[this.blocks.reachedBy[at] ^ 1]) {
      ends.push(this.blocks.reachedBy[at]);
    }
    return ends;
  }

  private deactivate(constraint: number): void {
    this.constraints.state[constraint] = SLACK;
    for (const variable of [this.constraints.left(constraint), this.constraints.right(constraint)]) {
      this.blocks.rebuild(variable);
      this.unchecked.add(variable);
    }
  }

  private dropLatestOfCycle(constraint: number, low: number, high: number): void {
    const cycle = [constraint, ...this.pathEnds(low, high).map((end) => end >> 1)];
    const dropped = cycle.reduce((a, b) => Math.max(a, b));
    this.unsettled.add(this.constraints.left(dropped));
    this.unsettled.add(this.constraints.right(dropped));
    this.constraints.state[dropped] = DROPPED;
    this.contradictions.push({ dropped, cycle });
    this.splitWherePulling();
  }
}

interface Release {
  constraint: number;
  force: number;
}

function requireFinite(value: number): void {
  if (!Number.isFinite(value)) throw new RangeError(`The solver takes finite numbers, not ${value}.`);
}

function requirePositive(weight: number): void {
  if (!(weight > 0 && weight < Infinity)) throw new RangeError(`A weight must be positive, not ${weight}.`);
}
