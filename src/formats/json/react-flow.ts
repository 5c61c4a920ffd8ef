// React Flow and Svelte Flow: a position is a node's top left corner, measured from that of its parent.
import type { Point, Size } from '../../model/geometry';
import type { Graph, GraphNode } from '../../model/graph';
import { toLength, toNumber } from '../values';
import type { JsonObject } from './value';

/** That of the library's own nodes. */
const USUAL_SIZE: Size = { width: 150, height: 40 };

export function isReactFlow(holder: JsonObject): boolean {
  const [first] = holder.objects('nodes');
  return first?.object('position') !== undefined && (first.has('data') || holder.has('viewport'));
}

/** Positions stand as they are only if the file has the sizes that go with them. */
export function placeReactFlowNodes(graph: Graph): void {
  if (graph.hints.style !== 'keep') return;
  const isExact = graph.nodes.every((node) => node.group || sizeOf(node));
  const corners = new Map<string | undefined, Point>();
  for (const node of graph.nodes) {
    const [x, y] = ['x', 'y'].map((axis) => toNumber(node.attributes.get(`position.${axis}`)));
    if (x === undefined || y === undefined) continue;
    const origin = corners.get(node.parent) ?? { x: 0, y: 0 };
    const corner = { x: origin.x + x, y: origin.y + y };
    corners.set(node.id, corner);
    const size = sizeOf(node);
    if (node.group && !(size && isExact)) continue;
    const { width, height } = size ?? USUAL_SIZE;
    Object.assign(node, size, { position: { x: corner.x + width / 2, y: corner.y + height / 2 } });
  }
  graph.hints.positions = isExact ? 'exact' : 'unscaled';
}

function sizeOf({ attributes }: GraphNode): Size | undefined {
  const [width, height] = ['width', 'height'].map((side) =>
    toLength(attributes.get(`measured.${side}`) ?? attributes.get(side)),
  );
  return width && height ? { width, height } : undefined;
}
