// The network simplex method for ranking.
import { incidenceOf, type WeightedArc } from '../../../../graph/adjacency';
import { pulse } from '../../../../model/pulse';

const NONE = -1;
const TOLERANCE = 1e-9;
/** How many improving tree arcs are compared before the best is exchanged. */
const CANDIDATES = 10;

/**
 * Layers of least total weighted length for a connected acyclic graph, by the network simplex method of Gansner,
 * Koutsofios, North and Vo. When `budget` arc visits are used up, the layers are valid but may not be the best.
 */
export function networkSimplex(count: number, arcs: readonly WeightedArc[], budget: number): Int32Array {
  const simplex = new Simplex(count, arcs);
  simplex.improve(budget);
  return simplex.layer;
}

class Simplex {
  readonly layer: Int32Array;
  private readonly first: Int32Array;
  private readonly linkAt: Int32Array;
  private readonly tail: Int32Array;
  private readonly head: Int32Array;
  private readonly length: Int32Array;
  private readonly inTree: Uint8Array;
  private readonly parentArc: Int32Array;
  /** Of each subtree: its vertices, and the weight that leaves it less the weight that enters. */
  private readonly size: Int32Array;
  private readonly outflow: Float64Array;
  private readonly walked: Int32Array;
  private readonly mark: Int32Array;
  private stamp: number = 0;
  private work: number = 0;
  private searchFrom: number = 0;

  constructor(
    private readonly count: number,
    arcs: readonly WeightedArc[],
  ) {
    ({ first: this.first, linkAt: this.linkAt } = incidenceOf(count, arcs));
    this.tail = new Int32Array(arcs.map((arc) => arc.tail));
    this.head = new Int32Array(arcs.map((arc) => arc.head));
    this.length = new Int32Array(arcs.map((arc) => arc.length));
    this.inTree = new Uint8Array(arcs.length);
    this.layer = new Int32Array(count);
    this.parentArc = new Int32Array(count).fill(NONE);
    this.size = new Int32Array(count).fill(1);
    this.outflow = new Float64Array(count);
    this.walked = new Int32Array(count);
    this.mark = new Int32Array(count);
    for (const { tail, head, weight } of arcs) {
      this.outflow[tail] += weight;
      this.outflow[head] -= weight;
    }
    this.layerByLongestPath();
    this.growTightTree();
    this.rootTree();
  }

  improve(budget: number): void {
    while (this.work < budget) {
      const child = this.findLeaving();
      if (child === NONE) return;
      pulse(Math.min(this.size[child], this.count - this.size[child]));
      this.exchange(child);
    }
  }

  private across(arc: number, v: number): number {
    return this.tail[arc] + this.head[arc] - v;
  }

  private parent(v: number): number {
    return this.across(this.parentArc[v], v);
  }

  private slack(arc: number): number {
    return this.layer[this.head[arc]] - this.layer[this.tail[arc]] - this.length[arc];
  }

  private layerByLongestPath(): void {
    const { layer, first, linkAt, head, walked } = this;
    const waiting = new Int32Array(this.count);
    for (const v of head) waiting[v]++;
    let ready = 0;
    for (let v = 0; v < this.count; v++) if (waiting[v] === 0) walked[ready++] = v;
    for (let i = 0; i < ready; i++) {
      const v = walked[i];
      for (let k = first[v]; k < first[v + 1]; k++) {
        const below = head[linkAt[k]];
        if (below === v) continue;
        layer[below] = Math.max(layer[below], layer[v] + this.length[linkAt[k]]);
        if (--waiting[below] === 0) walked[ready++] = below;
      }
    }
  }

  /** In each round every piece of the tree moves up to its nearest neighbour, so the pieces at least halve. */
  private growTightTree(): void {
    for (let pieces = this.count; pieces > 1;) {
      const roundStart = this.stamp;
      for (let v = this.count - 1; v >= 0 && pieces > 1; v--) {
        if (this.mark[v] > roundStart) continue;
        const size = this.walk(v, roundStart);
        if (size === NONE) continue;
        const arc = this.tightestLeaving(size, true, true);
        this.tighten(arc, size);
        this.inTree[arc] = 1;
        pieces--;
      }
    }
  }

  /** Marks and lists the piece of the tree round `root`; gives up if it meets a mark later than `since`. */
  private walk(root: number, since: number = Infinity): number {
    const { walked, mark, first, linkAt, inTree } = this;
    const stamp = ++this.stamp;
    let size = 0;
    let isFresh = true;
    walked[size++] = root;
    mark[root] = stamp;
    for (let i = 0; i < size; i++) {
      const v = walked[i];
      for (let k = first[v]; k < first[v + 1]; k++) {
        if (inTree[linkAt[k]] === 0) continue;
        const next = this.across(linkAt[k], v);
        if (mark[next] === stamp) continue;
        if (mark[next] > since) {
          isFresh = false;
          continue;
        }
        mark[next] = stamp;
        walked[size++] = next;
      }
    }
    return isFresh ? size : NONE;
  }

  /** The arc with the least slack between the walked piece and the rest. */
  private tightestLeaving(size: number, outwards: boolean, inwards: boolean): number {
    const { walked, mark, first, linkAt, stamp } = this;
    let best = NONE;
    let least = Infinity;
    for (let i = 0; i < size && least > 0; i++) {
      const v = walked[i];
      this.work += first[v + 1] - first[v];
      for (let k = first[v]; k < first[v + 1]; k++) {
        const arc = linkAt[k];
        if (mark[this.across(arc, v)] === stamp || !(this.tail[arc] === v ? outwards : inwards)) continue;
        if (this.slack(arc) >= least) continue;
        least = this.slack(arc);
        best = arc;
      }
    }
    return best;
  }

  private tighten(arc: number, size: number): void {
    const shift = this.mark[this.tail[arc]] === this.stamp ? this.slack(arc) : -this.slack(arc);
    if (shift !== 0) for (let i = 0; i < size; i++) this.layer[this.walked[i]] += shift;
  }

  private rootTree(): void {
    const { walked, first, linkAt } = this;
    this.walk(0);
    for (const v of walked) {
      for (let k = first[v]; k < first[v + 1]; k++) {
        const arc = linkAt[k];
        if (this.inTree[arc] && arc !== this.parentArc[v]) this.parentArc[this.across(arc, v)] = arc;
      }
    }
    for (let i = this.count - 1; i > 0; i--) {
      this.size[this.parent(walked[i])] += this.size[walked[i]];
      this.outflow[this.parent(walked[i])] += this.outflow[walked[i]];
    }
  }

  /** A vertex whose arc to its parent would be better longer: the one that gains most for the vertices to be walked. */
  private findLeaving(): number {
    let best = NONE;
    let lowest = 0;
    for (let i = 0, found = 0; i < this.count && found < CANDIDATES; i++) {
      const v = (this.searchFrom = (this.searchFrom + 1) % this.count);
      this.work++;
      if (v === 0) continue;
      const cutValue = this.tail[this.parentArc[v]] === v ? this.outflow[v] : -this.outflow[v];
      if (cutValue >= -TOLERANCE) continue;
      found++;
      const score = cutValue / Math.min(this.size[v], this.count - this.size[v]);
      if (score >= lowest) continue;
      lowest = score;
      best = v;
    }
    return best;
  }

  private exchange(child: number): void {
    const leaving = this.parentArc[child];
    this.inTree[leaving] = 0;
    const walksSubtree = 2 * this.size[child] < this.count;
    const side = walksSubtree ? child : this.parent(child);
    const size = this.walk(side);
    this.work += 3 * size;
    const holdsTail = this.tail[leaving] === side;
    const entering = this.tightestLeaving(size, !holdsTail, holdsTail);
    this.tighten(entering, size);
    this.inTree[entering] = 1;
    const tailInSubtree = (this.mark[this.tail[entering]] === this.stamp) === walksSubtree;
    this.rehang(child, tailInSubtree ? this.tail[entering] : this.head[entering], entering);
  }

  /** Hangs the subtree of `oldTop` from `arc`, which ends at its vertex `newTop`. */
  private rehang(oldTop: number, newTop: number, arc: number): void {
    const { size, outflow, parentArc } = this;
    const [wholeSize, wholeOutflow] = [size[oldTop], outflow[oldTop]];
    let [losing, gaining] = [this.parent(oldTop), this.across(arc, newTop)];
    // The two ways up meet at the common ancestor; the vertex with the smaller subtree cannot be it.
    while (losing !== gaining) {
      const loses = size[losing] < size[gaining];
      const v = loses ? losing : gaining;
      size[v] += loses ? -wholeSize : wholeSize;
      outflow[v] += loses ? -wholeOutflow : wholeOutflow;
      if (loses) losing = this.parent(v);
      else gaining = this.parent(v);
      this.work++;
    }
    for (let v = newTop, above = arc, sizeBelow = 0, outflowBelow = 0; ;) {
      const [oldArc, oldSize, oldOutflow] = [parentArc[v], size[v], outflow[v]];
      parentArc[v] = above;
      size[v] = wholeSize - sizeBelow;
      outflow[v] = wholeOutflow - outflowBelow;
      if (v === oldTop) return;
      v = this.across(oldArc, v);
      above = oldArc;
      sizeBelow = oldSize;
      outflowBelow = oldOutflow;
    }
  }
}
