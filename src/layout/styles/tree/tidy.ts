// Walker's tidy trees in the linear time of Buchheim, Jünger and Leipert, for nodes of any breadth.
import { pulse } from '../../../model/pulse';
import type { Forest } from './forest';

const NONE = -1;

/** The least distance between the centres of two nodes that stand side by side. */
export type Spacing = (left: number, right: number) => number;

/** Each node's place across the tree: parents midway over their children, and like subtrees drawn alike. */
export function tidyPlaces(forest: Forest, spacing: Spacing): Float64Array {
  const walk = new Walk(forest, spacing);
  for (const node of forest.order.toReversed()) walk.packChildren(node);
  return walk.places();
}

class Walk {
  /** Among its siblings. */
  private readonly place: Float64Array;
  /** What to add to the places of all below it. */
  private readonly modifier: Float64Array;
  /** Moves of small subtrees between two large ones, put off so that each is made once. */
  private readonly shift: Float64Array;
  private readonly change: Float64Array;
  /** Leads from a leaf to the next node of an outline. */
  private readonly thread: Int32Array;
  private readonly ancestor: Int32Array;
  private readonly rank: Int32Array;

  constructor(
    private readonly forest: Forest,
    private readonly spacing: Spacing,
  ) {
    const count = forest.top + 1;
    this.place = new Float64Array(count);
    this.modifier = new Float64Array(count);
    this.shift = new Float64Array(count);
    this.change = new Float64Array(count);
    this.thread = new Int32Array(count).fill(NONE);
    this.ancestor = this.thread.map((_, node) => node);
    this.rank = new Int32Array(count);
  }

  /** The children's own subtrees must be packed. */
  packChildren(node: number): void {
    pulse();
    const { place, modifier } = this;
    const children = this.forest.children[node];
    if (children.length === 0) return;
    let fallback = children[0];
    for (let rank = 1; rank < children.length; rank++) {
      const [left, child] = [children[rank - 1], children[rank]];
      this.rank[child] = rank;
      const beside = place[left] + this.spacing(left, child);
      modifier[child] = beside - place[child];
      place[child] = beside;
      fallback = this.clearOutlines(children, rank, fallback);
    }
    let [shift, change] = [0, 0];
    for (const child of children.toReversed()) {
      place[child] += shift;
      modifier[child] += shift;
      change += this.change[child];
      shift += this.shift[child] + change;
    }
    place[node] = (place[children[0]] + place[children[children.length - 1]]) / 2;
  }

  places(): Float64Array {
    const { order, parent } = this.forest;
    const offsets = new Float64Array(this.place.length);
    for (const node of order.slice(1)) offsets[node] = offsets[parent[node]] + this.modifier[parent[node]];
    return this.place.map((place, node) => place + offsets[node]);
  }

  /** Moves a subtree clear of those before it, by walking down the four outlines of the two together. */
  private clearOutlines(siblings: readonly number[], rank: number, fallback: number): number {
    const { place, modifier, thread, ancestor } = this;
    const child = siblings[rank];
    const outline = (node: number): Outline => ({ node, offset: modifier[node] });
    const [farLeft, left, right, farRight] = [siblings[0], siblings[rank - 1], child, child].map(outline);
    while (this.next(left, -1) !== NONE && this.next(right, 0) !== NONE) {
      const overlap = place[this.next(left, -1)] + left.offset - place[this.next(right, 0)] - right.offset;
      for (const each of [farLeft, right]) this.stepDown(each, 0);
      for (const each of [left, farRight]) this.stepDown(each, -1);
      ancestor[farRight.node] = child;
      const lack = overlap + this.spacing(left.node, right.node);
      if (lack <= 0) continue;
      const known = ancestor[left.node];
      this.push(this.forest.parent[known] === this.forest.parent[child] ? known : fallback, child, lack);
      right.offset += lack;
      farRight.offset += lack;
    }
    if (this.next(left, -1) !== NONE && this.next(farRight, -1) === NONE) {
      thread[farRight.node] = this.next(left, -1);
      modifier[farRight.node] += left.offset - farRight.offset;
    }
    if (this.next(right, 0) === NONE || this.next(farLeft, 0) !== NONE) return fallback;
    thread[farLeft.node] = this.next(right, 0);
    modifier[farLeft.node] += right.offset - farLeft.offset;
    return child;
  }

  private next({ node }: Outline, end: 0 | -1): number {
    return this.forest.children[node].at(end) ?? this.thread[node];
  }

  private stepDown(outline: Outline, end: 0 | -1): void {
    outline.node = this.next(outline, end);
    outline.offset += this.modifier[outline.node];
  }

  /** Moves `child` away from `blocker`, and the siblings between them by even shares. */
  private push(blocker: number, child: number, amount: number): void {
    const share = amount / (this.rank[child] - this.rank[blocker]);
    this.change[child] -= share;
    this.change[blocker] += share;
    this.shift[child] += amount;
    this.place[child] += amount;
    this.modifier[child] += amount;
  }
}

interface Outline {
  node: number;
  /** The sum of the modifiers down to and with the node. */
  offset: number;
}
