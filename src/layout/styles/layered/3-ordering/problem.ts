import type { Connection } from '../connections';

/** Which way a segment leaves a vertex. */
export const UP = 0;
export const DOWN = 1;
export type Heading = typeof UP | typeof DOWN;

export const NONE = -1;

/** Edges between the same two places in different layers, which are ordered as one. */
export interface Link {
  upper: number;
  lower: number;
  members: Connection[];
  minLength: number;
  /** What a layer of length costs, in edge weights. */
  pull: number;
  /** A crossing costs the product of two thicknesses. */
  thickness: number;
  /** The order of the ends along each node's side; NaN where it is open. */
  upperPort: number;
  lowerPort: number;
  /** The deepest group round both ends. */
  home: number;
}

/** An edge within a layer. */
export interface FlatLink {
  connection: Connection;
  first: number;
  second: number;
  /** `first` is to be left of `second`. */
  ordered: boolean;
}

/** What crossing reduction needs to know of a diagram. Nodes and groups keep their indexes. */
export interface OrderingProblem {
  layerCount: number;
  /** The plain nodes, in the order of the source. */
  nodes: number[];
  groups: number[];
  parent: Int32Array;
  /** Half of what a plain node takes of its layer, in whole points. */
  halfWidth: Int32Array;
  /** Where each plain node starts out. */
  layer: Int32Array;
  /** The layers that a plain node may take if its edges allow, or that a group spans. */
  highest: Int32Array;
  lowest: Int32Array;
  links: Link[];
  linksAt: number[][];
  flatsIn: FlatLink[][];
  /** At 2 * node + side: the author asked for the order of the ports there. */
  isStrict: Uint8Array;
  /** Whether any end of a link has a port. */
  hasPorts: boolean;
}

export function isInGroup({ parent }: OrderingProblem, node: number, group: number): boolean {
  let at = node;
  while (at > group) at = parent[at];
  return at === group;
}

/** Every edge leads to a node of its own, or every edge comes from one. */
export function isForest({ links }: OrderingProblem): boolean {
  return (['upper', 'lower'] as const).some(
    (end) => new Set(links.map((link) => link[end])).size === links.length,
  );
}

export function stepOf(side: Heading): number {
  return side === DOWN ? 1 : -1;
}

export function opposite(side: Heading): Heading {
  return side === DOWN ? UP : DOWN;
}

/** How many nodes and dummy nodes each layer starts with. */
export function layerSizes({ layerCount, nodes, links, layer }: OrderingProblem): Int32Array {
  const sizes = new Int32Array(layerCount);
  for (const { upper, lower } of links) {
    sizes[layer[upper] + 1]++;
    sizes[layer[lower]]--;
  }
  for (let at = 1; at < layerCount; at++) sizes[at] += sizes[at - 1];
  for (const v of nodes) sizes[layer[v]]++;
  return sizes;
}

/** Roughly what it takes to move every node once: each segment is searched for across its layer a few times. */
export function workPerRound(problem: OrderingProblem): number {
  return layerSizes(problem).reduce((sum, size) => sum + 10 * size ** 2, 0);
}
