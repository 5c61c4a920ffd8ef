import { isHeld, type Diagram } from '../../../../model/diagram';
import type { Point } from '../../../../model/geometry';
import type { Random } from '../../../../model/random';
import { flatten } from '../../../../model/route';
import type { Frame } from '../../../shared/frame';
import { xAt } from '../5-routing/levels';
import type { PreviousLayers } from '../previous-layers';
import { totalCost } from './cost';
import { Hierarchy, LEFT, RIGHT } from './hierarchy';
import { neighbourhood } from './neighbourhood';
import { NONE, UP, type Link, type OrderingProblem } from './problem';
import { Reinsertion } from './reinsertion';
import { enforceFlatEdgeOrder, enforcePortOrder } from './required-orders';
import { driftOf } from './shorten';
import { arrange } from './starts';

/** What an old node must save, in crossings, to be moved. */
const LEAST_GAIN = 0.5;
/** Length only settles ties in an automatic picture. An arranged one is never laid out afresh, so detours would add up. */
const DRIFT_WEIGHT = { automatic: 1 / 64, arranged: 3 };
const ROUNDS = 3;
/** What a round can be expected to save for each link that has changed. */
const EXPECTED_GAIN_PER_LINK = 0.1;

export interface WarmOrder {
  diagram: Diagram;
  frame: Frame;
  previous: PreviousLayers;
  /** The cost that the order must get below to be of any use. */
  goal: number;
}

/** Takes up the earlier order, finds places for what is new, and improves only what is near a change. */
export function resumeOrder(
  problem: OrderingProblem,
  from: WarmOrder,
  random: Random,
  budget: number,
): Hierarchy {
  const { previous } = from;
  const hierarchy = new Hierarchy(problem);
  const key = new Float64Array(hierarchy.vertexCount);
  placeNodes(problem, previous, key);
  const sides = sidesOfGroups(problem, from, key);
  const changed = problem.links.flatMap((_, link) =>
    placeDummies(hierarchy, link, from, key, sides) ? [] : [link],
  );
  arrange(hierarchy, key);
  hierarchy.layers.forEach((_, layer) => {
    enforcePortOrder(hierarchy, layer, UP);
    enforceFlatEdgeOrder(hierarchy, layer);
  });
  const { kind, item } = hierarchy;
  const xOf = (v: number): number =>
    kind[v] === LEFT || kind[v] === RIGHT ? sides[kind[v] - LEFT][item[v]] : key[v];
  hierarchy.locate(xOf, driftOf(problem));
  improveNearChanges(hierarchy, changed, from, random, budget);
  return hierarchy;
}

/** A new node starts at the x of a neighbour, or else right of the node before it in the source. */
function placeNodes(
  { nodes, links, linksAt }: OrderingProblem,
  { place }: PreviousLayers,
  key: Float64Array,
): void {
  const known = new Set(nodes.filter((v) => place[v]));
  for (const v of known) {
    key[v] = place[v]?.x ?? key[v];
    for (const link of linksAt[v]) {
      const other = links[link].upper + links[link].lower - v;
      if (!known.has(other)) key[other] = key[v];
      known.add(other);
    }
  }
  nodes.forEach((v, i) => {
    if (!known.has(v) && i > 0) key[v] = key[nodes[i - 1]] + 1;
  });
}

/** The left and the right side of each group; its middle goes into `key`. */
function sidesOfGroups(
  problem: OrderingProblem,
  { diagram, frame, previous }: WarmOrder,
  key: Float64Array,
): Float64Array[] {
  const [left, right] = [key.slice(0, problem.parent.length), key.slice(0, problem.parent.length)];
  for (const group of problem.groups.toReversed()) {
    const { children, startSize } = diagram.nodes[group];
    const middle = previous.place[group]?.x;
    const half = startSize && frame.size(startSize).width / 2;
    const isKnown = middle !== undefined && half !== undefined;
    left[group] = isKnown ? middle - half : children.reduce((least, v) => Math.min(least, left[v]), Infinity);
    right[group] = isKnown
      ? middle + half
      : children.reduce((most, v) => Math.max(most, right[v]), -Infinity);
    key[group] = (left[group] + right[group]) / 2;
  }
  return [left, right];
}

/** Puts the dummy nodes on the earlier route. Returns whether the link is just as it was. */
function placeDummies(
  hierarchy: Hierarchy,
  index: number,
  from: WarmOrder,
  key: Float64Array,
  sides: Float64Array[],
): boolean {
  const { place, layer, yOfLayer } = from.previous;
  const link = hierarchy.problem.links[index];
  const dummies = hierarchy.dummiesOf(index);
  const line = earlierLine(link, from);
  const [top, bottom] = [place[link.upper]?.y ?? 0, place[link.lower]?.y ?? 0];
  const isSame = line !== undefined && layer[link.lower] - layer[link.upper] === dummies.length + 1;
  dummies.forEach((v, i) => {
    const share = (i + 1) / (dummies.length + 1);
    const y = isSame ? yOfLayer[layer[link.upper] + i + 1] : top + share * (bottom - top);
    key[v] = line ? xAt(line, y) : key[link.upper] + share * (key[link.lower] - key[link.upper]);
    if (line) hierarchy.inside[v] = groupAt(hierarchy.problem, hierarchy.layer[v], key[v], sides);
  });
  return isSame;
}

function earlierLine({ members }: Link, { diagram, frame }: WarmOrder): Point[] | undefined {
  const route = members.map((member) => diagram.edges[member.edge].startRoute).find(Boolean);
  return route && flatten(route, 1).map((point) => frame.pointIn(point));
}

/** The deepest group that spans the layer and was at that x. */
function groupAt(
  { groups, parent, highest, lowest }: OrderingProblem,
  layer: number,
  x: number,
  [left, right]: Float64Array[],
): number {
  let found = NONE;
  for (const group of groups) {
    const spans = highest[group] <= layer && layer <= lowest[group];
    if (spans && parent[group] === found && left[group] < x && x < right[group]) found = group;
  }
  return found;
}

function improveNearChanges(
  hierarchy: Hierarchy,
  changed: readonly number[],
  { diagram, previous, goal }: WarmOrder,
  random: Random,
  budget: number,
): void {
  const { problem } = hierarchy;
  const moves = new Reinsertion(hierarchy, random);
  const limit = hierarchy.work + budget;
  const endsOf = (link: number): number[] => [problem.links[link].upper, problem.links[link].lower];
  const touched = new Set([
    ...changed.flatMap(endsOf),
    ...problem.nodes.filter((v) => diagram.nodes[v].touched),
  ]);
  const near = new Set([...touched, ...[...touched].flatMap((v) => problem.linksAt[v].flatMap(endsOf))]);
  const isFree = (v: number): boolean => !previous.offset || !(previous.isTidy || isHeld(diagram.nodes[v]));
  const fresh = problem.nodes.filter((v) => !previous.place[v]);
  for (const v of fresh) if (hierarchy.work < limit) moves.tryNodes([v], -1 / 64);
  // From here on an old node moves to save crossings or not at all.
  const isArranged = previous.offset !== undefined;
  hierarchy.drift *= isArranged ? DRIFT_WEIGHT.arranged : DRIFT_WEIGHT.automatic;
  let cost = 0;
  const savesCrossings = (): boolean => {
    hierarchy.work += hierarchy.vertexCount;
    const now = totalCost(hierarchy);
    if (now > cost - LEAST_GAIN) return false;
    cost = now;
    return true;
  };
  const tryOld = (nodes: readonly number[]): number =>
    isArranged ? moves.tryNodes(nodes, -LEAST_GAIN / 4, savesCrossings) : moves.tryNodes(nodes, -LEAST_GAIN);
  for (const link of changed) if (hierarchy.work < limit) moves.tryLink(link, -1 / 64);
  for (let round = 0; round < ROUNDS; round++) {
    if (
      goal < Infinity &&
      totalCost(hierarchy) - goal > EXPECTED_GAIN_PER_LINK * (ROUNDS - round) * changed.length
    )
      return;
    if (isArranged) cost = totalCost(hierarchy);
    for (const v of near) {
      if (hierarchy.work < limit && isFree(v))
        tryOld(round === 0 ? [v] : neighbourhood(problem, v, random).filter(isFree));
    }
    for (const link of changed) if (hierarchy.work < limit) moves.tryLink(link, -1 / 64);
  }
}
