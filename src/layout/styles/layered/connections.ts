import { commonGroup, hasMembers, isWithin, NO_NODE, type Diagram } from '../../../model/diagram';
import { clamp } from '../../../model/geometry';

const MAX_LENGTH = 100;
const MAX_WEIGHT = 1000;

/** An edge between two different plain nodes. Where the edge ends at a group, a member stands in for it. */
export interface Connection {
  edge: number;
  tail: number;
  head: number;
  weight: number;
  minLength: number;
  /** It has no say in the layers. */
  free: boolean;
}

/** Leaves out self-loops, and edges between a group and its own members. */
export function connectionsOf(diagram: Diagram): Connection[] {
  const { entrance, exit } = standIns(diagram);
  const connections: Connection[] = [];
  diagram.edges.forEach(({ source, target, spec }, edge) => {
    if (isWithin(diagram, source, target) || isWithin(diagram, target, source)) return;
    connections.push({
      edge,
      tail: exit[source],
      head: entrance[target],
      weight: clamp(spec.weight ?? 1, 0, MAX_WEIGHT),
      minLength: clamp(Math.round(spec.minLength ?? 1), 0, MAX_LENGTH),
      free: spec.free === true,
    });
  });
  return connections;
}

/** For each group, a plain node where its inner edges begin and one where they end. */
function standIns(diagram: Diagram): { entrance: Int32Array; exit: Int32Array } {
  const { nodes, edges } = diagram;
  const entrance = Int32Array.from(nodes.keys());
  const exit = entrance.slice();
  if (!nodes.some(hasMembers)) return { entrance, exit };
  const innerIn = new Int32Array(nodes.length);
  const innerOut = new Int32Array(nodes.length);
  for (const { source, target } of edges) {
    const group = commonGroup(diagram, source, target);
    if (group === NO_NODE) continue;
    for (let v = source; v !== group; v = nodes[v].parent) innerOut[v]++;
    for (let v = target; v !== group; v = nodes[v].parent) innerIn[v]++;
  }
  const endOfFlow = (members: readonly number[], none: Int32Array, some: Int32Array): number =>
    members.find((v) => none[v] === 0 && some[v] > 0) ?? members[(members.length - 1) >> 1];
  for (let group = nodes.length - 1; group >= 0; group--) {
    if (!hasMembers(nodes[group])) continue;
    entrance[group] = entrance[endOfFlow(nodes[group].children, innerIn, innerOut)];
    exit[group] = exit[endOfFlow(nodes[group].children, innerOut, innerIn)];
  }
  return { entrance, exit };
}
