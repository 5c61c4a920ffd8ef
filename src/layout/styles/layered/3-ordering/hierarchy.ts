// The proper hierarchy of Sugiyama, Tagawa and Toda: a long edge has a dummy node in each layer that it passes.
import { DOWN, layerSizes, NONE, UP, type Heading, type OrderingProblem } from './problem';

export const NODE = 0;
/** Where a link passes a layer. */
export const DUMMY = 1;
/** Where a side of a group passes a layer. */
export const LEFT = 2;
export const RIGHT = 3;

/** Less than a layer of length, or edges would go a long way round to enter their group from above. */
const BORDER_THICKNESS = 0.25;
/** Half of what a dummy node or a border takes of its layer. */
const THIN_HALF_WIDTH = 6;

/** Where a link passes each layer between its nodes. */
export interface LinkGaps {
  gaps: number[];
  xs: number[] | undefined;
}

/**
 * The layers in order, joined by segments that each span one gap. Links and the sides of groups are chains of
 * segments, so one count of crossings covers both. A node's vertex has the node's index.
 *
 * Segment s has two ends: 2s + DOWN at its upper vertex and 2s + UP at its lower one.
 */
export class Hierarchy {
  layers: number[][];
  /** Steps of inner loops so far, which is what bounds all effort. */
  work: number = 0;
  /** What one point of sideways travel costs an edge; 0 until `x` is known. */
  drift: number = 0;
  /** A vertex that is put into a gap goes as near to this x as the gap allows. */
  focus: number = 0;

  kind: Uint8Array;
  /** The link of a dummy node; the group of a border. */
  item: Int32Array;
  layer: Int32Array;
  /** `NONE` for a node that is lifted out. */
  position: Int32Array;
  /** The group that holds the gap to the right of the vertex. */
  inside: Int32Array;
  /** Roughly where the vertex will stand. It never falls along a layer. */
  x: Int32Array;
  /** At 2 * vertex + side: the first of a list of ends. */
  firstEnd: Int32Array;

  nextEnd: Int32Array;
  /** For each end, the vertex at the other one. */
  far: Int32Array;
  port: Float32Array;
  /** The same at both ends of a segment. */
  thickness: Float32Array;

  /** The end of each link at its upper node, or `NONE` while it is lifted out. */
  readonly linkEnd: Int32Array;
  /** Each group's left border in its first layer; the right one is the next vertex, and so on down. */
  readonly firstBorder: Int32Array;

  vertexCount: number;
  private segmentCount: number = 0;
  private readonly spareVertices: number[] = [];
  private readonly spareSegments: number[] = [];

  /** All vertices and segments are there, but the layers are still empty. */
  constructor(readonly problem: OrderingProblem) {
    const count = (this.vertexCount = problem.parent.length);
    this.layers = Array.from({ length: problem.layerCount }, () => []);
    this.kind = new Uint8Array(count);
    this.item = new Int32Array(count);
    this.layer = problem.layer.slice();
    this.position = new Int32Array(count);
    this.inside = problem.parent.slice();
    this.x = new Int32Array(count);
    this.firstEnd = new Int32Array(2 * count).fill(NONE);
    this.nextEnd = new Int32Array(0);
    this.far = new Int32Array(0);
    this.port = new Float32Array(0);
    this.thickness = new Float32Array(0);
    this.linkEnd = new Int32Array(problem.links.length);
    this.firstBorder = new Int32Array(count);
    const dummies = layerSizes(problem).reduce((sum, size) => sum + size, -problem.nodes.length);
    this.growVertices(count + dummies + (dummies >> 3));
    this.growEnds(2 * (problem.links.length + dummies + (dummies >> 3)));
    for (const group of problem.groups) this.addBorders(group);
    // Lists grow at the front, and should read in the order of the source.
    for (let link = problem.links.length - 1; link >= 0; link--) this.addLink(link);
  }

  border(group: number, layer: number, kind: typeof LEFT | typeof RIGHT): number {
    return this.firstBorder[group] + 2 * (layer - this.problem.highest[group]) + kind - LEFT;
  }

  groupOfGap(layer: number, gap: number): number {
    return gap === 0 ? NONE : this.inside[this.layers[layer][gap - 1]];
  }

  halfWidth(vertex: number): number {
    return vertex < this.problem.halfWidth.length ? this.problem.halfWidth[vertex] : THIN_HALF_WIDTH;
  }

  xOfGap(layer: number, gap: number): number {
    const row = this.layers[layer];
    if (gap === 0)
      return row.length === 0 ? this.focus : Math.min(this.focus, this.x[row[0]] - this.halfWidth(row[0]));
    const low = this.x[row[gap - 1]] + this.halfWidth(row[gap - 1]);
    if (gap === row.length) return Math.max(low, this.focus);
    const high = this.x[row[gap]] - this.halfWidth(row[gap]);
    if (low <= high) return Math.max(low, Math.min(high, this.focus));
    return Math.max(this.x[row[gap - 1]], Math.min(this.x[row[gap]], (low + high) >> 1));
  }

  /** How far a node at `x` in this gap would have to push its neighbours aside. */
  crowding(node: number, layer: number, gap: number, x: number): number {
    const row = this.layers[layer];
    const push = (other: number): number =>
      Math.max(0, this.halfWidth(node) + this.halfWidth(other) - Math.abs(x - this.x[other]));
    return (gap > 0 ? push(row[gap - 1]) : 0) + (gap < row.length ? push(row[gap]) : 0);
  }

  /** From now on sideways travel costs too. `xOf` may be NaN where a vertex has no place of its own. */
  locate(xOf: (vertex: number) => number, drift: number): void {
    this.drift = drift;
    for (const row of this.layers) {
      const known = row.map(xOf);
      let last = known.find((x) => !Number.isNaN(x)) ?? 0;
      row.forEach((v, i) => (this.x[v] = last = known[i] > last ? known[i] : last));
    }
  }

  /** The next vertex along a chain. */
  beyond(vertex: number, side: Heading): number {
    return this.far[this.firstEnd[2 * vertex + side]];
  }

  renumber(layer: number, from: number = 0): void {
    const row = this.layers[layer];
    for (let i = from; i < row.length; i++) this.position[row[i]] = i;
  }

  insert(vertex: number, layer: number, gap: number, x?: number): void {
    const { position } = this;
    if (this.drift > 0) this.x[vertex] = x ?? this.xOfGap(layer, gap);
    const row = this.layers[layer];
    for (let i = row.length; i > gap; i--) position[(row[i] = row[i - 1])] = i;
    row[gap] = vertex;
    position[vertex] = gap;
    this.layer[vertex] = layer;
  }

  remove(vertex: number): void {
    const { position } = this;
    const row = this.layers[this.layer[vertex]];
    for (let i = position[vertex]; i < row.length - 1; i++) position[(row[i] = row[i + 1])] = i;
    row.pop();
    position[vertex] = NONE;
  }

  /** Puts a lifted link back, through one gap of each layer between its nodes. */
  layLink(link: number, { gaps, xs }: LinkGaps): void {
    this.addLink(link);
    let dummy = this.far[this.linkEnd[link]];
    for (let i = 0; i < gaps.length; i++) {
      this.inside[dummy] = this.groupOfGap(this.layer[dummy], gaps[i]);
      this.insert(dummy, this.layer[dummy], gaps[i], xs?.[i]);
      dummy = this.beyond(dummy, DOWN);
    }
  }

  /** Takes a link out, and returns the course that puts it back. */
  liftLink(link: number): LinkGaps {
    const course: LinkGaps = { gaps: [], xs: this.drift > 0 ? [] : undefined };
    let end = this.linkEnd[link];
    this.unlist(end);
    for (let v = this.far[end]; this.kind[v] === DUMMY; v = this.far[end]) {
      this.spareSegments.push(end >> 1);
      this.spareVertices.push(v);
      course.gaps.push(this.position[v]);
      course.xs?.push(this.x[v]);
      this.remove(v);
      end = this.firstEnd[2 * v + DOWN];
    }
    this.unlist(end ^ 1);
    this.spareSegments.push(end >> 1);
    this.linkEnd[link] = NONE;
    return course;
  }

  /** The dummy nodes of a link, from the top. */
  dummiesOf(link: number): number[] {
    const dummies: number[] = [];
    for (let v = this.far[this.linkEnd[link]]; this.kind[v] === DUMMY; v = this.beyond(v, DOWN))
      dummies.push(v);
    return dummies;
  }

  private unlist(end: number): void {
    const { firstEnd, nextEnd } = this;
    const list = 2 * this.far[end ^ 1] + (end & 1);
    let before = firstEnd[list];
    if (before === end) {
      firstEnd[list] = nextEnd[end];
      return;
    }
    while (nextEnd[before] !== end) before = nextEnd[before];
    nextEnd[before] = nextEnd[end];
  }

  private addLink(index: number): void {
    const link = this.problem.links[index];
    let above = link.upper;
    for (let layer = this.layer[above] + 1; above !== link.lower; layer++) {
      const below =
        layer === this.layer[link.lower] ? link.lower : this.addVertex(DUMMY, index, layer, link.home);
      const end = this.addSegment(above, below, link.thickness);
      if (above === link.upper) this.port[(this.linkEnd[index] = end)] = link.upperPort;
      if (below === link.lower) this.port[end ^ 1] = link.lowerPort;
      above = below;
    }
  }

  private addBorders(group: number): void {
    const { highest, lowest, parent } = this.problem;
    this.firstBorder[group] = this.vertexCount;
    for (let layer = highest[group]; layer <= lowest[group]; layer++) {
      for (const v of [
        this.addVertex(LEFT, group, layer, group),
        this.addVertex(RIGHT, group, layer, parent[group]),
      ]) {
        if (layer > highest[group]) this.addSegment(v - 2, v, BORDER_THICKNESS);
      }
    }
  }

  private addVertex(kind: number, item: number, layer: number, inside: number): number {
    const v = this.spareVertices.pop() ?? this.vertexCount++;
    if (v === this.kind.length) this.growVertices(2 * v + 16);
    this.kind[v] = kind;
    this.item[v] = item;
    this.layer[v] = layer;
    this.inside[v] = inside;
    this.firstEnd[2 * v + UP] = this.firstEnd[2 * v + DOWN] = NONE;
    return v;
  }

  /** Returns the end at `upper`. */
  private addSegment(upper: number, lower: number, thickness: number): number {
    const segment = this.spareSegments.pop() ?? this.segmentCount++;
    if (2 * segment === this.far.length) this.growEnds(4 * segment + 64);
    this.addEnd(2 * segment + DOWN, upper, lower, thickness);
    this.addEnd(2 * segment + UP, lower, upper, thickness);
    return 2 * segment + DOWN;
  }

  private addEnd(end: number, near: number, far: number, thickness: number): void {
    const list = 2 * near + (end & 1);
    this.nextEnd[end] = this.firstEnd[list];
    this.firstEnd[list] = end;
    this.far[end] = far;
    this.port[end] = 0;
    this.thickness[end] = thickness;
  }

  private growVertices(count: number): void {
    this.kind = copyInto(new Uint8Array(count), this.kind);
    this.item = copyInto(new Int32Array(count), this.item);
    this.layer = copyInto(new Int32Array(count), this.layer);
    this.position = copyInto(new Int32Array(count), this.position);
    this.inside = copyInto(new Int32Array(count), this.inside);
    this.x = copyInto(new Int32Array(count), this.x);
    this.firstEnd = copyInto(new Int32Array(2 * count), this.firstEnd);
  }

  private growEnds(count: number): void {
    this.nextEnd = copyInto(new Int32Array(count), this.nextEnd);
    this.far = copyInto(new Int32Array(count), this.far);
    this.port = copyInto(new Float32Array(count), this.port);
    this.thickness = copyInto(new Float32Array(count), this.thickness);
  }
}

function copyInto<T extends Uint8Array | Int32Array | Float32Array>(larger: T, values: T): T {
  larger.set(values);
  return larger;
}
