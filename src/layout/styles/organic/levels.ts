// Ever smaller likenesses of a graph: by cutting off leaves while there are many, else by merging neighbours.
import { degreeOf } from '../../../graph/adjacency';
import { pulse } from '../../../model/pulse';
import type { Random } from '../../../model/random';
import type { Network } from '../../shared/forces/network';
import { topologyOf, type IdealEdge, type Topology } from '../../shared/forces/topology';

export interface Level extends Topology {
  /** How many of the graph's nodes each stands for. */
  readonly mass: Float64Array;
  /** Of each link: its pull is this times the square of its drawn length. */
  readonly strength: Float64Array;
}

export interface Coarsening {
  readonly coarse: Level;
  /** The coarse node that each fine node went into. */
  readonly into: Int32Array;
  /** 1 for the fine nodes that were cut off as leaves. */
  readonly cut: Uint8Array;
}

const MIN_LEAF_SHARE = 0.12;

export function finestLevel(network: Network): Level {
  const { count, from, to, length, first, neighbours, linkAt, unit } = network;
  // At rest, a link's length goes with the inverse cube root of its strength.
  const strength = length.map((ideal) => (unit / ideal) ** 3);
  return {
    count,
    from,
    to,
    length,
    first,
    neighbours,
    linkAt,
    strength,
    mass: new Float64Array(count).fill(1),
  };
}

/** Coarsens until at most `enough` nodes are left. */
export function coarsenings(finest: Level, enough: number, random: Random): Coarsening[] {
  const steps: Coarsening[] = [];
  for (let level = finest; level.count > enough; level = steps[steps.length - 1].coarse) {
    steps.push(cutLeaves(level) ?? mergeNeighbours(level, random));
  }
  return steps;
}

function cutLeaves(level: Level): Coarsening | undefined {
  const cut = Uint8Array.from(level.mass, (_, node) => (degreeOf(level, node) === 1 ? 1 : 0));
  const leaves = cut.reduce((sum, isCut) => sum + isCut, 0);
  if (leaves < MIN_LEAF_SHARE * level.count || leaves === level.count) return undefined;
  const into = new Int32Array(level.count);
  let count = 0;
  for (let node = 0; node < level.count; node++) if (!cut[node]) into[node] = count++;
  for (let node = 0; node < level.count; node++)
    if (cut[node]) into[node] = into[level.neighbours[level.first[node]]];
  return { coarse: contract(level, into, count, false), into, cut };
}

/** Each node goes with the free neighbour that is held most strongly for its mass, or failing that with any. */
function mergeNeighbours(level: Level, random: Random): Coarsening {
  const { first, neighbours, linkAt, mass, strength } = level;
  const into = new Int32Array(level.count).fill(-1);
  const order = Int32Array.from(into.keys());
  random.shuffle(order);
  const favourite = (node: number, onlyFree: boolean): number => {
    pulse();
    let [best, merit] = [-1, 0];
    for (let at = first[node]; at < first[node + 1]; at++) {
      const other = neighbours[at];
      const value = strength[linkAt[at]] / (mass[other] * Math.sqrt(degreeOf(level, other)));
      if ((!onlyFree || into[other] < 0) && value > merit) [best, merit] = [other, value];
    }
    return best;
  };
  let count = 0;
  for (const node of order) {
    const partner = into[node] < 0 ? favourite(node, true) : -1;
    if (partner >= 0) into[node] = into[partner] = count++;
  }
  // Round a hub few nodes find a partner, and the level would hardly shrink.
  const isStalled = count < level.count / 4;
  for (const node of order)
    if (into[node] < 0) into[node] = isStalled ? into[favourite(node, false)] : count++;
  return { coarse: contract(level, into, count, true), into, cut: new Uint8Array(level.count) };
}

function contract(level: Level, into: Int32Array, count: number, spansNodes: boolean): Level {
  const mass = new Float64Array(count);
  const members = new Float64Array(count);
  into.forEach((coarse, fine) => {
    mass[coarse] += level.mass[fine];
    members[coarse]++;
  });
  const links = new Map<number, IdealEdge & { strength: number }>();
  for (let link = 0; link < level.from.length; link++) {
    pulse();
    const [from, to] = [into[level.from[link]], into[level.to[link]]];
    if (from === to) continue;
    // A coarse link stands for a chain of this many fine ones, which share its stretch.
    const chain = spansNodes ? (Math.sqrt(members[from]) + Math.sqrt(members[to])) / 2 : 1;
    const strength = level.strength[link] / (chain * chain);
    const key = Math.min(from, to) * count + Math.max(from, to);
    const known = links.get(key);
    if (known) known.strength += strength;
    else links.set(key, { from, to, length: level.length[link] * chain, strength });
  }
  const merged = [...links.values()];
  return { ...topologyOf(count, merged), mass, strength: Float64Array.from(merged, (link) => link.strength) };
}
