import { pulse } from '../model/pulse';
import { ACTIVE, NONE, withRoom, type ConstraintGraph } from './constraints';

/**
 * Variables joined by active constraints move as one rigid block, which always stands at its own optimum:
 * the weighted mean of what its variables desire. A block is named after one of its variables.
 */
export class Blocks {
  count: number = 0;
  /** The variables that all walks so far have visited. */
  work: number = 0;
  desired: Float64Array = new Float64Array(0);
  weight: Float64Array = new Float64Array(0);
  /** An outside force, which is zero except while a constraint is being enforced. */
  force: Float64Array = new Float64Array(0);
  blockOf: Int32Array = new Int32Array(0);
  offset: Float64Array = new Float64Array(0);

  blockWeight: Float64Array = new Float64Array(0);
  private blockPosition: Float64Array = new Float64Array(0);
  private blockSize: Int32Array = new Int32Array(0);

  /** The last walk: its variables with parents first, and the constraint end by which each was reached. */
  walked: Int32Array = new Int32Array(0);
  reachedBy: Int32Array = new Int32Array(0);
  /** After `weigh`: the weight of each variable's subtree, and the force that holds the subtree in place. */
  subtreeWeight: Float64Array = new Float64Array(0);
  subtreeLoad: Float64Array = new Float64Array(0);

  constructor(private readonly constraints: ConstraintGraph) {}

  addVariable(desired: number, weight: number): number {
    const variable = this.count++;
    if (variable >= this.desired.length) this.grow(variable);
    this.desired[variable] = this.blockPosition[variable] = desired;
    this.weight[variable] = this.blockWeight[variable] = weight;
    this.blockOf[variable] = variable;
    this.blockSize[variable] = 1;
    return variable;
  }

  position(variable: number): number {
    return this.blockPosition[this.blockOf[variable]] + this.offset[variable];
  }

  /** Lists the spanning tree round `root` in `walked`, and returns its size. */
  walk(root: number): number {
    const { firstEnd, nextEnd, state, variableAt } = this.constraints;
    const { walked, reachedBy } = this;
    walked[0] = root;
    reachedBy[root] = NONE;
    let size = 1;
    for (let i = 0; i < size; i++) {
      const variable = walked[i];
      const back = reachedBy[variable];
      for (let end = firstEnd[variable]; end !== NONE; end = nextEnd[end]) {
        if (state[end >> 1] !== ACTIVE || end === back) continue;
        const child = variableAt[end ^ 1];
        reachedBy[child] = end ^ 1;
        walked[size++] = child;
      }
    }
    this.work += size;
    pulse(size);
    return size;
  }

  /** Makes a block of the tree round `root` from scratch, which also sheds rounding errors. Returns its size. */
  rebuild(root: number): number {
    const size = this.walk(root);
    const { gap, variableAt } = this.constraints;
    const { walked, reachedBy, offset, weight, desired, force, blockOf } = this;
    let totalWeight = 0;
    let pull = 0;
    for (let i = 0; i < size; i++) {
      const variable = walked[i];
      const end = reachedBy[variable];
      offset[variable] =
        i === 0 ? 0 : offset[variableAt[end ^ 1]] + (end & 1 ? gap[end >> 1] : -gap[end >> 1]);
      blockOf[variable] = root;
      totalWeight += weight[variable];
      pull += weight[variable] * (desired[variable] - offset[variable]) + force[variable];
    }
    this.blockSize[root] = size;
    this.blockWeight[root] = totalWeight;
    this.blockPosition[root] = pull / totalWeight;
    return size;
  }

  /** Sums weights and loads up the tree of the last walk. */
  weigh(size: number): void {
    const { variableAt } = this.constraints;
    const { walked, reachedBy, subtreeWeight, subtreeLoad, weight } = this;
    this.loadEach(size);
    for (let i = 0; i < size; i++) subtreeWeight[walked[i]] = weight[walked[i]];
    for (let i = size - 1; i > 0; i--) {
      const variable = walked[i];
      const parent = variableAt[reachedBy[variable] ^ 1];
      subtreeWeight[parent] += subtreeWeight[variable];
      subtreeLoad[parent] += subtreeLoad[variable];
    }
  }

  /** Sets `subtreeLoad` of each variable of the last walk to its own load alone. */
  loadEach(size: number): void {
    const { walked, subtreeLoad, weight, desired, force, offset } = this;
    const position = this.blockPosition[this.blockOf[walked[0]]];
    for (let i = 0; i < size; i++) {
      const variable = walked[i];
      subtreeLoad[variable] =
        weight[variable] * (position + offset[variable] - desired[variable]) - force[variable];
    }
  }

  /** The Lagrange multiplier of the constraint above `variable`: negative when it pulls rather than pushes. */
  multiplier(variable: number): number {
    return this.reachedBy[variable] & 1 ? this.subtreeLoad[variable] : -this.subtreeLoad[variable];
  }

  /** Activates a constraint between two blocks, at the cost of the smaller one. */
  merge(constraint: number): void {
    const { blockOf, offset, blockSize, blockWeight, blockPosition, constraints } = this;
    const left = constraints.left(constraint);
    const right = constraints.right(constraint);
    const leftStays = blockSize[blockOf[left]] >= blockSize[blockOf[right]];
    const kept = blockOf[leftStays ? left : right];
    const absorbed = blockOf[leftStays ? right : left];
    const shift = (offset[left] + constraints.gap[constraint] - offset[right]) * (leftStays ? 1 : -1);
    const size = this.walk(absorbed);
    for (let i = 0; i < size; i++) {
      blockOf[this.walked[i]] = kept;
      offset[this.walked[i]] += shift;
    }
    blockSize[kept] += size;
    blockWeight[kept] += blockWeight[absorbed];
    blockPosition[kept] +=
      ((blockPosition[absorbed] - shift - blockPosition[kept]) * blockWeight[absorbed]) / blockWeight[kept];
    constraints.state[constraint] = ACTIVE;
  }

  private grow(variable: number): void {
    this.desired = withRoom(this.desired, variable);
    this.weight = withRoom(this.weight, variable);
    this.force = withRoom(this.force, variable);
    this.blockOf = withRoom(this.blockOf, variable);
    this.offset = withRoom(this.offset, variable);
    this.blockWeight = withRoom(this.blockWeight, variable);
    this.blockPosition = withRoom(this.blockPosition, variable);
    this.blockSize = withRoom(this.blockSize, variable);
    this.walked = withRoom(this.walked, variable);
    this.reachedBy = withRoom(this.reachedBy, variable);
    this.subtreeWeight = withRoom(this.subtreeWeight, variable);
    this.subtreeLoad = withRoom(this.subtreeLoad, variable);
  }
}
