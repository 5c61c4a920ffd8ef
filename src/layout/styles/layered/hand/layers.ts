// Reads the layers out of a hand arrangement. A node that the hand put between two rows belongs to one, at an offset.
import { endsOf, hasMembers, isHeld, type Diagram, type DiagramNode } from '../../../../model/diagram';
import type { Size } from '../../../../model/geometry';
import { pulse } from '../../../../model/pulse';
import { linesOf } from '../../../../normalise/lines';
import { spacingOf } from '../grid';
import type { LayeredInput } from '../input';
import type { PreviousLayers } from '../previous-layers';

/** A placed node belongs to a layer up to this share of a layer's pitch away. */
const OFFSET_REACH = 0.9;

interface Layer {
  y: number;
  members: number[];
}

/** The edge was there when its ends were put. A node that has just been dropped is stored as a point, without its routes. */
export function isLaidByHand({ nodes, edges }: Diagram, edge: number): boolean {
  const ends = endsOf(edges[edge]).map((end) => nodes[end]);
  return (
    edges[edge].startRoute !== undefined ||
    (ends.every(({ start }) => start) && ends.some(({ startSize }) => startSize?.width === 0))
  );
}

export function arrangedLayers({ diagram, frame, connections, context }: LayeredInput): PreviousLayers {
  const { nodes } = diagram;
  const place = nodes.map(({ start }) => start && frame.pointIn(start));
  const at = place.map((point) => point ?? { x: 0, y: 0 });
  const known = [...nodes.keys()].filter((v) => place[v] && !hasMembers(nodes[v]));
  const neighbours = nodes.map((): number[] => []);
  for (const { edge, tail, head } of connections) {
    if (!isLaidByHand(diagram, edge)) continue;
    neighbours[tail].push(head);
    neighbours[head].push(tail);
  }
  const sizeOf = (v: number): Size =>
    frame.size(nodes[v].startSize?.width ? (nodes[v].startSize ?? nodes[v]) : nodes[v]);
  const layerOf = new Map<number, Layer>();
  /** It must stand beside the layer's nodes, and its edges must keep their way along the flow. */
  const mayJoin = (v: number, layer: Layer): boolean =>
    layer.members.every(
      (other) => Math.abs(at[v].x - at[other].x) >= (sizeOf(v).width + sizeOf(other).width) / 2,
    ) &&
    neighbours[v].every((other) => {
      const apart = at[other].y - at[v].y;
      const ofLayers = (layerOf.get(other)?.y ?? at[other].y) - layer.y;
      return Math.abs(apart) < (sizeOf(v).height + sizeOf(other).height) / 2 || apart * ofLayers > 0;
    });
  const layers: Layer[] = [];
  const freeCount = (line: number[]): number => line.filter((v) => !isHeld(nodes[v])).length;
  const gap = spacingOf(diagram).layer;
  /** A placed node that is in line with free ones goes where they go. */
  const inFreeLine = new Set<number>();
  for (const line of linesOf(at, known, 'y').sort(
    (a, b) => freeCount(b) - freeCount(a) || b.length - a.length,
  )) {
    pulse(layers.length);
    const [{ y }, { height }] = [at[line[0]], sizeOf(line[0])];
    const hasFree = freeCount(line) > 0;
    const reach = hasFree ? height / 2 : OFFSET_REACH * (height + gap);
    const near = layers
      .filter((layer) => Math.abs(layer.y - y) <= reach)
      .sort((a, b) => Math.abs(a.y - y) - Math.abs(b.y - y));
    const layer =
      near.find((each) => line.every((v) => mayJoin(v, each))) ?? layers[layers.push({ y, members: [] }) - 1];
    for (const v of line) {
      layer.members.push(v);
      layerOf.set(v, layer);
      if (hasFree && !nodes[v].pinned) inFreeLine.add(v);
    }
  }
  const isTidy = context.arranged?.isTidy;
  // A rank set that has just been typed levels its nodes, wherever the hand had put them.
  const levelled = new Set(
    context.arranged?.haveRulesChanged ? diagram.hints.ranks?.flatMap((set) => set.nodes) : [],
  );
  const keepsOffset = (node: DiagramNode): boolean =>
    node.pinned || (node.placed === true && !isTidy && !levelled.has(node.spec.id));
  const [layer, offset] = [new Int32Array(nodes.length).fill(-1), new Float64Array(nodes.length)];
  layers
    .sort((a, b) => a.y - b.y)
    .forEach(({ y, members }, index) => {
      for (const v of members)
        [layer[v], offset[v]] = [index, keepsOffset(nodes[v]) && !inFreeLine.has(v) ? at[v].y - y : 0];
    });
  return { place, layer, offset, yOfLayer: layers.map(({ y }) => y), isWhole: false, isTidy };
}
