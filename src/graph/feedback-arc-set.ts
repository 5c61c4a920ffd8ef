// A small feedback arc set, by depth-first search and by sifting.
import { incidenceOf, type Incidence, type WeightedArc } from './adjacency';

const SIFTING_ROUNDS = 8;
/** In reversed arcs. */
const FALSE_START_COST = 2;
/** Of an arc of infinite weight. */
const FIRM_COST = 64;

/**
 * A place for each vertex such that few arcs point from a later place to an earlier one.
 *
 * Depth-first search reverses just the edges that authors think of as going back, such as those that close the loops
 * of a program. So its order stands unless sifting finds a better one, which must not invent new places to start reading. The order of `earlier` layers
 * (-1 for a new vertex) stands unless it is worse.
 */
export function feedbackArcOrder(
  count: number,
  arcs: readonly WeightedArc[],
  earlier?: Int32Array,
): Float64Array {
  const incidence = incidenceOf(count, arcs);
  const fresh = freshOrder(count, arcs, incidence);
  if (!earlier) return fresh;
  const kept = renumber(Float64Array.from(earlier));
  for (let v = 0; v < count; v++) if (earlier[v] < 0) siftVertex(v, kept, arcs, incidence);
  return backwardWeight(arcs, renumber(kept)) <= backwardWeight(arcs, fresh) ? kept : fresh;
}

function freshOrder(count: number, arcs: readonly WeightedArc[], incidence: Incidence): Float64Array {
  const natural = depthFirstOrder(count, arcs, incidence);
  if (backwardWeight(arcs, natural) <= 1) return natural;
  const sifted = [natural.slice(), surplusOrder(count, arcs)].map((place) => sift(place, arcs, incidence));
  const costOf = (place: Float64Array): number =>
    backwardWeight(arcs, place) + FALSE_START_COST * countStarts(arcs, place);
  return sifted.reduce((best, place) => (costOf(place) < costOf(best) ? place : best), natural);
}

/** The vertices that no arc leads down to, where a reader takes the graph to begin. */
function countStarts(arcs: readonly WeightedArc[], place: Float64Array): number {
  const isStart = new Uint8Array(place.length).fill(1);
  for (const { tail, head } of arcs) if (place[tail] < place[head]) isStart[head] = 0;
  return isStart.reduce((sum, one) => sum + one, 0);
}

function costOfReversing(arc: WeightedArc): number {
  return arc.weight === Infinity ? FIRM_COST : Math.min(4, Math.max(1, arc.weight));
}

function backwardWeight(arcs: readonly WeightedArc[], place: Float64Array): number {
  return arcs.reduce((sum, arc) => sum + (place[arc.tail] > place[arc.head] ? costOfReversing(arc) : 0), 0);
}

/** Reverse postorder, from roots in the order of the source. */
function depthFirstOrder(
  count: number,
  arcs: readonly WeightedArc[],
  { first, linkAt }: Incidence,
): Float64Array {
  const place = new Float64Array(count);
  const cursor = first.slice();
  const seen = new Uint8Array(count);
  let free = count;
  for (let root = 0; root < count; root++) {
    const path = seen[root] ? [] : [root];
    seen[root] = 1;
    while (path.length > 0) {
      const v = path[path.length - 1];
      if (cursor[v] === first[v + 1]) {
        place[v] = --free;
        path.pop();
        continue;
      }
      const { head } = arcs[linkAt[cursor[v]++]];
      if (!seen[head]) path.push(head);
      seen[head] = 1;
    }
  }
  return place;
}

/** Vertices that send more than they receive come first. */
function surplusOrder(count: number, arcs: readonly WeightedArc[]): Float64Array {
  const key = new Float64Array(count);
  for (const { tail, head } of arcs) {
    key[tail]--;
    key[head]++;
  }
  return renumber(key);
}

function renumber(place: Float64Array): Float64Array {
  const sorted = Array.from(place.keys()).sort((a, b) => place[a] - place[b] || a - b);
  sorted.forEach((v, index) => (place[v] = index));
  return place;
}

/** Moves each vertex in turn to where the fewest of its arcs point back. */
function sift(place: Float64Array, arcs: readonly WeightedArc[], incidence: Incidence): Float64Array {
  for (let round = 0, moved = true; moved && round < SIFTING_ROUNDS; round++) {
    moved = false;
    for (let v = 0; v < place.length; v++) moved = siftVertex(v, place, arcs, incidence) || moved;
    renumber(place);
  }
  return place;
}

function siftVertex(
  v: number,
  place: Float64Array,
  arcs: readonly WeightedArc[],
  { first, linkAt }: Incidence,
): boolean {
  const passes = Array.from(linkAt.subarray(first[v], first[v + 1]), (index) => {
    const arc = arcs[index];
    const cost = costOfReversing(arc);
    return arc.tail === v ? { at: place[arc.head], change: cost } : { at: place[arc.tail], change: -cost };
  }).sort((a, b) => a.at - b.at);
  if (passes.length === 0) return false;
  const present = passes.reduce((sum, { at, change }) => sum + (at < place[v] ? change : 0), 0);
  let best = { cost: 0, at: passes[0].at - 0.5 };
  let cost = 0;
  passes.forEach(({ at, change }, i) => {
    cost += change;
    const next = passes[i + 1]?.at ?? at + 1;
    if (next > at && cost < best.cost) best = { cost, at: (at + next) / 2 };
  });
  if (best.cost >= present) return false;
  place[v] = best.at;
  return true;
}
