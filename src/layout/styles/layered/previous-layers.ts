import { hasMembers, type Diagram } from '../../../model/diagram';
import type { Point } from '../../../model/geometry';
import type { Frame } from '../../shared/frame';
import type { Connection } from './connections';

/** With fewer of the nodes known, the graph is as good as new. */
const LEAST_KNOWN = 0.5;
const LEAST_FORWARD = 0.6;
const MOST_FLAT = 0.6;

/** The layered drawing that the nodes' starts come from, in the frame. */
export interface PreviousLayers {
  /** By node or group. */
  place: (Point | undefined)[];
  /** By plain node; -1 for a new one. */
  layer: Int32Array;
  yOfLayer: number[];
  /** Whether every node and edge was there. */
  isWhole: boolean;
  /** In a hand arrangement: how far along the flow each node stands off its layer. */
  offset?: Float64Array;
  isTidy?: boolean;
}

/** Undefined if there are no starts, or if they do not look like layers in this direction. */
export function previousLayers(
  diagram: Diagram,
  frame: Frame,
  connections: readonly Connection[],
): PreviousLayers | undefined {
  const { nodes, edges } = diagram;
  const place = nodes.map(({ start }) => start && frame.pointIn(start));
  const plain = [...nodes.keys()].filter((v) => !hasMembers(nodes[v]));
  const known = plain.flatMap((v) => (place[v] ? [{ v, y: place[v].y }] : [])).sort((a, b) => a.y - b.y);
  if (known.length < LEAST_KNOWN * plain.length) return undefined;
  const layer = new Int32Array(nodes.length).fill(-1);
  const yOfLayer: number[] = [];
  for (const { v, y } of known) {
    // Making room for labels may have moved a node a little off its layer.
    if (y - (yOfLayer.at(-1) ?? -Infinity) > frame.size(nodes[v]).height / 2) yOfLayer.push(y);
    layer[v] = yOfLayer.length - 1;
  }
  const isWhole = known.length === plain.length && connections.every(({ edge }) => edges[edge].startRoute);
  return looksLayered(layer, connections) ? { place, layer, yOfLayer, isWhole } : undefined;
}

function looksLayered(layer: Int32Array, connections: readonly Connection[]): boolean {
  const spans = connections
    .filter(({ tail, head, free }) => !free && layer[tail] >= 0 && layer[head] >= 0)
    .map(({ tail, head }) => layer[head] - layer[tail]);
  const [forward, flat] = [
    spans.filter((span) => span > 0).length,
    spans.filter((span) => span === 0).length,
  ];
  return forward >= LEAST_FORWARD * (spans.length - flat) && flat <= MOST_FLAT * spans.length + 1;
}
