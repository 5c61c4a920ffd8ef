export const NONE = -1;

export const SLACK = 0;
/** It holds with equality and is an edge of its block's spanning tree. */
export const ACTIVE = 1;
export const DROPPED = 2;
export const REMOVED = 3;

/** The array itself, or a longer copy when it has no room for `index`. */
export function withRoom<T extends Int32Array | Float64Array | Uint8Array>(array: T, index: number): T {
  if (index < array.length) return array;
  const longer = new (array.constructor as new (length: number) => T)(2 * index + 16);
  longer.set(array);
  return longer;
}

/**
 * The constraints x_right - x_left >= gap, as a graph on the variables.
 * Constraint c has two ends: 2c at its left variable and 2c + 1 at its right one.
 */
export class ConstraintGraph {
  count: number = 0;
  variableAt: Int32Array = new Int32Array(0);
  /** Each variable's ends form a linked list. */
  firstEnd: Int32Array = new Int32Array(0);
  nextEnd: Int32Array = new Int32Array(0);
  gap: Float64Array = new Float64Array(0);
  equality: Uint8Array = new Uint8Array(0);
  state: Uint8Array = new Uint8Array(0);

  addVariable(variable: number): void {
    this.firstEnd = withRoom(this.firstEnd, variable);
    this.firstEnd[variable] = NONE;
  }

  add(left: number, right: number, gap: number, equality: boolean): number {
    const constraint = this.count++;
    if (constraint >= this.gap.length) {
      this.gap = withRoom(this.gap, constraint);
      this.equality = withRoom(this.equality, constraint);
      this.state = withRoom(this.state, constraint);
      this.variableAt = withRoom(this.variableAt, 2 * this.gap.length);
      this.nextEnd = withRoom(this.nextEnd, 2 * this.gap.length);
    }
    this.gap[constraint] = gap;
    this.equality[constraint] = equality ? 1 : 0;
    this.link(2 * constraint, left);
    this.link(2 * constraint + 1, right);
    return constraint;
  }

  remove(constraint: number): void {
    this.state[constraint] = REMOVED;
    this.unlink(2 * constraint);
    this.unlink(2 * constraint + 1);
  }

  left(constraint: number): number {
    return this.variableAt[2 * constraint];
  }

  right(constraint: number): number {
    return this.variableAt[2 * constraint + 1];
  }

  private link(end: number, variable: number): void {
    this.variableAt[end] = variable;
    this.nextEnd[end] = this.firstEnd[variable];
    this.firstEnd[variable] = end;
  }

  private unlink(end: number): void {
    const variable = this.variableAt[end];
    let before = this.firstEnd[variable];
    if (before === end) {
      this.firstEnd[variable] = this.nextEnd[end];
      return;
    }
    while (this.nextEnd[before] !== end) before = this.nextEnd[before];
    this.nextEnd[before] = this.nextEnd[end];
  }
}
