// The first picture of a large graph: its rough shape, without groups, routes or labels of edges. Nodes may overlap.
import { DisjointSets } from '../../graph/disjoint-sets';
import { DRAWING_MARGIN } from '../../model/drawing';
import { emptyBounds, extendByBox, type Bounds, type Box, type Point, type Size } from '../../model/geometry';
import type { Graph, GraphNode } from '../../model/graph';
import { mean } from '../../model/lists';
import { Random } from '../../model/random';
import type { NodeKind, Sketch } from '../../model/sketch';
import type { Direction, Style } from '../../model/style';
import { NODE_GAP } from '../../normalise/spacing';
import { measureNode } from '../../render/measure';
import { topologyOf, type IdealEdge } from '../shared/forces/topology';
import { cloudOf, layersOf } from './shapes';

interface SketchComponent {
  nodes: Box[];
  links: IdealEdge[];
}

const ASPECT_RATIO = 1.5;
const ORIGIN: Point = { x: 0, y: 0 };

/** With `places`, nodes stand there, and those that have none are left out. */
export function sketch(graph: Graph, style: Style, places?: ReadonlyMap<string, Point>): Sketch {
  const specs = graph.nodes.filter(({ id, group }) => !group && (!places || places.has(id)));
  const nodes = specs.map((spec): Box => {
    const { x, y } = places?.get(spec.id) ?? ORIGIN;
    const { width, height } = measureNode(spec);
    return { x, y, width: Math.round(width), height: Math.round(height) };
  });
  const { links, edgeIds, ends } = linksBetween(specs, graph.edges);
  const inLayers = style === 'layered' || (style === 'tree' && !graph.hints.radial);
  if (!places)
    placeComponents(componentsOf(nodes, links), inLayers ? (graph.hints.direction ?? 'down') : undefined);
  const { left, top, right, bottom } = boundsOfNodes(nodes, DRAWING_MARGIN);
  const boxes: number[] = [];
  for (const { x, y, width, height } of nodes) boxes.push(x, y, width, height);
  return {
    frame: { style, left, top, width: right - left, height: bottom - top, look: graph.look },
    nodeIds: specs.map(({ id }) => id),
    labels: specs.map(({ label }) => label.text),
    boxes,
    ...kindsOf(specs),
    edgeIds,
    ends,
  };
}

/** An invisible edge shapes the sketch, but is not in it. */
function linksBetween(
  nodes: readonly GraphNode[],
  edges: Graph['edges'],
): { links: IdealEdge[] } & Pick<Sketch, 'edgeIds' | 'ends'> {
  const indexOf = new Map<string, number>();
  nodes.forEach(({ id }, index) => indexOf.set(id, index));
  const links: IdealEdge[] = [];
  const edgeIds: string[] = [];
  const ends: number[] = [];
  for (const { id, source, target, invisible } of edges) {
    const from = indexOf.get(source);
    const to = indexOf.get(target);
    if (from === undefined || to === undefined || from === to) continue;
    links.push({ from, to, length: 1 });
    if (invisible) continue;
    edgeIds.push(id);
    ends.push(from, to);
  }
  return { links, edgeIds, ends };
}

function kindsOf(nodes: readonly GraphNode[]): Pick<Sketch, 'kinds' | 'kindOf'> {
  const kinds: NodeKind[] = [];
  const placeOf = new Map<string, number>();
  const kindOf = nodes.map(({ shape, label, look, invisible }) => {
    const kind = { shape, content: label.content, font: label.font, look, invisible };
    const key = JSON.stringify(kind);
    const place = placeOf.get(key) ?? kinds.push(kind) - 1;
    placeOf.set(key, place);
    return place;
  });
  return { kinds, kindOf };
}

function componentsOf(nodes: readonly Box[], links: readonly IdealEdge[]): SketchComponent[] {
  const sets = new DisjointSets(nodes.length);
  for (const { from, to } of links) sets.join(from, to);
  const pieces: SketchComponent[] = [];
  const pieceOf: SketchComponent[] = [];
  const within = nodes.map((node, index) => {
    if (sets.find(index) === index) pieces.push((pieceOf[index] = { nodes: [], links: [] }));
    return pieceOf[sets.find(index)].nodes.push(node) - 1;
  });
  for (const { from, to } of links)
    pieceOf[sets.find(from)].links.push({ from: within[from], to: within[to], length: 1 });
  return pieces;
}

/** Shapes each piece, and sets them in rows, the highest first. */
function placeComponents(pieces: readonly SketchComponent[], layers: Direction | undefined): void {
  const random = new Random(1);
  const boxes = pieces.map((piece) => {
    shape(piece, layers, random);
    const { left, top, right, bottom } = boundsOfNodes(piece.nodes, NODE_GAP);
    return { nodes: piece.nodes, left, top, width: right - left, height: bottom - top };
  });
  const rowWidth = Math.sqrt(ASPECT_RATIO * boxes.reduce((sum, box) => sum + box.width * box.height, 0));
  let [x, y, nextY] = [0, 0, 0];
  for (const { nodes, left, top, width, height } of boxes.sort((a, b) => b.height - a.height)) {
    if (x >= rowWidth) [x, y] = [0, nextY];
    for (const node of nodes) {
      node.x = Math.round(node.x - left + x);
      node.y = Math.round(node.y - top + y);
    }
    x += width;
    nextY = Math.max(nextY, y + height);
  }
}

function shape({ nodes, links }: SketchComponent, layers: Direction | undefined, random: Random): void {
  if (nodes.length === 1) return;
  const isSideways = layers === 'left' || layers === 'right';
  const [width, height] = (['width', 'height'] as const).map(
    (side) => mean(nodes.map((node) => node[side])) + NODE_GAP,
  );
  const cell: Size = isSideways ? { width: height, height: width } : { width, height };
  const { x, y } = (layers ? layersOf : cloudOf)(topologyOf(nodes.length, links), cell, random);
  const sign = layers === 'up' || layers === 'left' ? -1 : 1;
  nodes.forEach((node, i) => {
    node.x = isSideways ? sign * y[i] : x[i];
    node.y = isSideways ? x[i] : sign * y[i];
  });
}

function boundsOfNodes(nodes: readonly Box[], margin: number): Bounds {
  const bounds = nodes.length > 0 ? emptyBounds() : { left: 0, top: 0, right: 0, bottom: 0 };
  for (const node of nodes) extendByBox(bounds, node);
  const { left, top, right, bottom } = bounds;
  return { left: left - margin, top: top - margin, right: right + margin, bottom: bottom + margin };
}
