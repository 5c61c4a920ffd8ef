import { breadthFirstTree } from '../../../../graph/breadth-first';
import { commonGroup, hasMembers, NO_NODE, type Diagram } from '../../../../model/diagram';
import { pulse } from '../../../../model/pulse';
import type { Frame } from '../../../shared/frame';
import { fullLayers } from '../2-ranking/narrow';
import type { Connection } from '../connections';
import { spacingOf } from '../grid';
import { portOrder } from '../ports';
import { DOWN, UP, type FlatLink, type Heading, type Link, type OrderingProblem } from './problem';

const INVISIBLE_THICKNESS = 0.25;
/** An edge that only just counts for its length still should not wander. */
const LEAST_PULL = 0.25;

export interface OrderingInput {
  diagram: Diagram;
  frame: Frame;
  connections: readonly Connection[];
  layer: Int32Array;
  /** Nodes that must stay in their layer. */
  isBound: Uint8Array;
}

export function buildOrderingProblem(request: OrderingInput): OrderingProblem {
  const { diagram, frame, layer } = request;
  const gap = spacingOf(diagram).node;
  const indexes = [...diagram.nodes.keys()];
  const layerCount = layer.reduce((a, b) => Math.max(a, b), 0) + 1;
  const problem: OrderingProblem = {
    layerCount,
    nodes: indexes.filter((v) => !hasMembers(diagram.nodes[v])),
    groups: indexes.filter((v) => hasMembers(diagram.nodes[v])),
    parent: new Int32Array(diagram.nodes.map((node) => node.parent)),
    halfWidth: new Int32Array(diagram.nodes.map((node) => (frame.size(node).width + gap) / 2)),
    layer,
    highest: layer.slice(),
    lowest: layer.slice(),
    links: [],
    linksAt: indexes.map(() => []),
    flatsIn: Array.from({ length: layerCount }, () => []),
    isStrict: new Uint8Array(2 * indexes.length),
    hasPorts: false,
  };
  addLinks(problem, request);
  setRanges(problem, request.isBound, fullLayers(request, request.connections));
  return problem;
}

function addLinks(problem: OrderingProblem, request: OrderingInput): void {
  const { diagram, connections, layer } = request;
  connections.forEach((connection) => {
    const { tail, head, free, weight } = connection;
    if (layer[tail] === layer[head]) return addFlat(problem.flatsIn[layer[tail]], connection);
    pulse();
    const upper = layer[tail] < layer[head] ? tail : head;
    const lower = tail + head - upper;
    const upperPort = portAt(problem, request, connection, upper, DOWN);
    const lowerPort = portAt(problem, request, connection, lower, UP);
    problem.hasPorts ||= upperPort !== 0 || lowerPort !== 0;
    let link = linkBetween(problem, upper, lower, upperPort, lowerPort);
    if (!link) {
      const home = commonGroup(diagram, upper, lower);
      link = {
        upper,
        lower,
        members: [connection],
        minLength: 1,
        pull: 0,
        thickness: 0,
        upperPort,
        lowerPort,
        home,
      };
      problem.linksAt[upper].push(problem.links.length);
      problem.linksAt[lower].push(problem.links.length);
      problem.links.push(link);
    } else link.members.push(connection);
    link.minLength = Math.max(link.minLength, free ? 1 : connection.minLength);
    link.pull += Math.max(LEAST_PULL, free ? 0 : weight);
    link.thickness += diagram.edges[connection.edge].spec.invisible ? INVISIBLE_THICKNESS : 1;
  });
}

function linkBetween(
  { links, linksAt }: OrderingProblem,
  upper: number,
  lower: number,
  upperPort: number,
  lowerPort: number,
): Link | undefined {
  const shorter = linksAt[linksAt[upper].length < linksAt[lower].length ? upper : lower];
  const isSame = (a: number, b: number): boolean => a === b || Object.is(a, b);
  for (let i = 0; i < shorter.length; i++) {
    const link = links[shorter[i]];
    if (link.upper !== upper || link.lower !== lower) continue;
    if (isSame(link.upperPort, upperPort) && isSame(link.lowerPort, lowerPort)) return link;
  }
  return undefined;
}

function addFlat(flats: FlatLink[], connection: Connection): void {
  const { tail, head, free } = connection;
  flats.push({ connection, first: tail, second: head, ordered: !free && !leadsTo(flats, head, tail) });
}

const MAX_CHECKED_FLATS = 300;

/** Whether the flat edges so far put `from` left of `to`. In a crowd of them the order of the source decides. */
function leadsTo(flats: readonly FlatLink[], from: number, to: number): boolean {
  if (flats.length > MAX_CHECKED_FLATS) return from < to;
  const next = (v: number): number[] =>
    flats.flatMap(({ first, second, ordered }) => (ordered && first === v ? second : []));
  return breadthFirstTree([from], next).has(to);
}

function portAt(
  problem: OrderingProblem,
  { diagram, frame }: OrderingInput,
  connection: Connection,
  node: number,
  side: Heading,
): number {
  const isTail = node === connection.tail;
  const { ordering } = diagram.nodes[node].spec;
  if (ordering && side === (ordering === 'out' ? DOWN : UP)) {
    problem.isStrict[2 * node + side] = 1;
    return isTail === (ordering === 'out') ? connection.edge : NaN;
  }
  const edge = diagram.edges[connection.edge];
  const anchor = isTail ? edge.sourceAnchor : edge.targetAnchor;
  return anchor ? portOrder(anchor, diagram.nodes[node], frame, side === DOWN ? 1 : -1) : 0;
}

function setRanges(problem: OrderingProblem, isBound: Uint8Array, full: readonly number[]): void {
  const { parent, highest, lowest } = problem;
  for (const group of problem.groups) [highest[group], lowest[group]] = [problem.layerCount, 0];
  for (let v = parent.length - 1; v >= 0; v--) {
    if (parent[v] === NO_NODE) continue;
    highest[parent[v]] = Math.min(highest[parent[v]], highest[v]);
    lowest[parent[v]] = Math.max(lowest[parent[v]], lowest[v]);
  }
  const hasFlat = new Set(problem.flatsIn.flat().flatMap(({ first, second }) => [first, second]));
  for (const v of problem.nodes) {
    if (isBound[v] || hasFlat.has(v)) continue;
    highest[v] = parent[v] === NO_NODE ? 0 : highest[parent[v]];
    lowest[v] = parent[v] === NO_NODE ? problem.layerCount - 1 : lowest[parent[v]];
    for (const at of full) {
      if (at < problem.layer[v]) highest[v] = at + 1;
      else if (at > problem.layer[v]) lowest[v] = Math.min(lowest[v], at - 1);
    }
  }
}
