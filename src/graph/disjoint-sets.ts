// Union-find, with path halving.
export class DisjointSets {
  private readonly parent: Int32Array;

  constructor(count: number) {
    this.parent = Int32Array.from({ length: count }, (_, index) => index);
  }

  /** The least member of the set. */
  find(member: number): number {
    const { parent } = this;
    let at = member;
    while (parent[at] !== at) at = parent[at] = parent[parent[at]];
    return at;
  }

  /** Returns whether they were apart. */
  join(first: number, second: number): boolean {
    const [a, b] = [this.find(first), this.find(second)];
    this.parent[Math.max(a, b)] = Math.min(a, b);
    return a !== b;
  }
}
