// The first picture of a large graph: its rough shape, without groups, routes or labels of edges. Nodes may overlap.
import { DisjointSets } from '../../analysis/components';
import {
  DRAWING_FORMAT,
  DRAWING_MARGIN,
  DRAWING_VERSION,
  type Drawing,
  type DrawnEdge,
  type DrawnNode,
} from '../../model/drawing';
import { emptyBounds, extendByBox, type Bounds, type Point, type Size } from '../../model/geometry';
import type { Graph } from '../../model/graph';
import { mean } from '../../model/lists';
import { Random } from '../../model/random';
import type { Direction, Style } from '../../model/style';
import { NODE_GAP } from '../../normalise/spacing';
import { measureNode } from '../../render/measure';
import { topologyOf, type Link } from '../forces/topology';
import { cloudOf, layersOf } from './shapes';

interface Piece {
  nodes: DrawnNode[];
  links: Link[];
}

const ASPECT_RATIO = 1.5;

/** With `places`, nodes stand there, and those that have none are left out. */
export function sketch(graph: Graph, style: Style, places?: ReadonlyMap<string, Point>): Drawing {
  const nodes: DrawnNode[] = [];
  const indexOf = new Map<string, number>();
  for (const spec of graph.nodes) {
    const place = places ? places.get(spec.id) : { x: 0, y: 0 };
    if (spec.group || !place) continue;
    const { width, height } = measureNode(spec);
    const box = { x: place.x, y: place.y, width: Math.round(width), height: Math.round(height) };
    const { id, shape, label, look, invisible } = spec;
    const node = {
      id,
      ...box,
      shape,
      label: label.text,
      content: label.content,
      font: label.font,
      look,
      invisible,
    };
    indexOf.set(id, nodes.push(node) - 1);
  }
  const links = graph.edges.flatMap((spec) => {
    const [from, to] = [indexOf.get(spec.source), indexOf.get(spec.target)];
    return from === undefined || to === undefined || from === to ? [] : { from, to, length: 1, spec };
  });
  const inLayers = style === 'layered' || (style === 'tree' && !graph.hints.radial);
  if (!places) placePieces(piecesOf(nodes, links), inLayers ? (graph.hints.direction ?? 'down') : undefined);
  const edges = links.flatMap(({ from, to, spec }): DrawnEdge | [] => {
    const { id, source, target, invisible } = spec;
    const points: DrawnEdge['points'] = [
      [nodes[from].x, nodes[from].y],
      [nodes[to].x, nodes[to].y],
    ];
    return invisible ? [] : { id, source, target, directed: false, curve: 'polyline', points };
  });
  const { left, top, right, bottom } = boundsOfNodes(nodes, DRAWING_MARGIN);
  const frame = { left, top, width: right - left, height: bottom - top, look: graph.look };
  return {
    format: DRAWING_FORMAT,
    version: DRAWING_VERSION,
    style,
    edgeStyle: 'straight',
    ...frame,
    nodes,
    edges,
  };
}

function piecesOf(nodes: readonly DrawnNode[], links: readonly Link[]): Piece[] {
  const sets = new DisjointSets(nodes.length);
  for (const { from, to } of links) sets.join(from, to);
  const pieces: Piece[] = [];
  const pieceOf: Piece[] = [];
  const within = nodes.map((node, index) => {
    if (sets.find(index) === index) pieces.push((pieceOf[index] = { nodes: [], links: [] }));
    return pieceOf[sets.find(index)].nodes.push(node) - 1;
  });
  for (const { from, to } of links)
    pieceOf[sets.find(from)].links.push({ from: within[from], to: within[to], length: 1 });
  return pieces;
}

/** Shapes each piece, and sets them in rows, the highest first. */
function placePieces(pieces: readonly Piece[], layers: Direction | undefined): void {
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

function shape({ nodes, links }: Piece, layers: Direction | undefined, random: Random): void {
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

function boundsOfNodes(nodes: readonly DrawnNode[], margin: number): Bounds {
  const bounds = nodes.length > 0 ? emptyBounds() : { left: 0, top: 0, right: 0, bottom: 0 };
  for (const node of nodes) extendByBox(bounds, node);
  const { left, top, right, bottom } = bounds;
  return { left: left - margin, top: top - margin, right: right + margin, bottom: bottom + margin };
}
