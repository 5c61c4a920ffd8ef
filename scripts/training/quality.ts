// The quality measures that a selector can be trained for. A score is positive, and lower is better.
import { area, crossings, stress, withCentreLines, type Picture } from '../../src/analysis/metrics';
import { BoxIndex } from '../../src/model/box-index';
import { routeOf, type Drawing, type DrawnNode } from '../../src/model/drawing';
import { boundsOf, emptyBounds, extendByBox, segmentHitsBox } from '../../src/model/geometry';
import { flatten, polylineLength } from '../../src/model/route';
import { mean } from '../../src/model/lists';

/** All that the measures look at. */
export interface Metrics {
  nodes: number;
  edges: number;
  crossings: number;
  /** Edges through nodes that are not their ends. */
  hits: number;
  /** The mean length of an edge, in sides of a square as large as the mean node. */
  length: number;
  /** The standard deviation of the lengths over their mean. */
  unevenness: number;
  /** How many times larger than a window the drawing is; 1 if it fits. */
  oversize: number;
  /** The share of edges that fail to lead down: directed ones from their source, those of a tree from one root. */
  disorder: number;
  /** Over that of the nodes. */
  area: number;
  /** For each pair of nodes. */
  stress: number;
}

const WINDOW = { width: 1100, height: 800 };

/** A product, so that a factor on any one metric costs the same whatever the others are. */
function balanced(metrics: Metrics, isNested: boolean): number {
  const { nodes, edges, length, unevenness, oversize, disorder } = metrics;
  // A line through a node is worse than a crossing: it looks like two edges that are not there.
  const tangle = 1 + (4 * (metrics.crossings + 2 * metrics.hits)) / Math.max(10, edges);
  // Nobody follows the arrows of a thousand edges, nor those of a thicket.
  const fading = (edges / 80) * Math.max(1, edges / nodes / 2) ** 2;
  const flow = 1 + (3 * disorder) / (1 + fading);
  const lines = ((2 + length) * (1 + unevenness)) ** 0.15;
  // A cluster's crossings all count in the whole, whose distances and size it hardly changes.
  return tangle * flow * lines * (isNested ? 1 : (1 + metrics.stress) * oversize ** 0.2);
}

export const MEASURES = {
  balanced,
  crossings: (metrics: Metrics): number => 1 + metrics.crossings,
  area: (metrics: Metrics): number => metrics.area,
  length: (metrics: Metrics): number => 1 + metrics.length,
  stress: (metrics: Metrics): number => 0.01 + metrics.stress,
};

export type MeasureName = keyof typeof MEASURES;

export function metricsOf(picture: Drawing): Metrics {
  const nodes = picture.nodes.filter((node) => !node.group);
  const edges = picture.edges.filter(({ source, target }) => source !== target);
  const nodeArea = Math.max(1, mean(nodes.map(({ width, height }) => width * height)));
  const lengths = edges.map((edge) => polylineLength(flatten(routeOf(edge), 1)));
  const length = mean(lengths);
  const bounds = emptyBounds();
  for (const node of picture.nodes) extendByBox(bounds, node);
  return {
    nodes: nodes.length,
    edges: edges.length,
    // Straight lines would hide crossings behind the nodes that they pass through.
    crossings: crossings(picture.edgeStyle === 'straight' ? withCentreLines(picture) : picture).count,
    hits: hitsOf({ nodes, edges }),
    length: length / Math.sqrt(nodeArea),
    unevenness: Math.sqrt(mean(lengths.map((one) => (one - length) ** 2))) / Math.max(1, length),
    oversize: Math.max(
      1,
      (bounds.right - bounds.left) / WINDOW.width,
      (bounds.bottom - bounds.top) / WINDOW.height,
    ),
    disorder: disorderOf({ nodes: picture.nodes, edges }, nodes.length),
    area: Math.max(1, area(picture) / (nodeArea * Math.max(1, nodes.length))),
    stress: stress(picture) / Math.max(1, (nodes.length * (nodes.length - 1)) / 2),
  };
}

function hitsOf({ nodes, edges }: Picture): number {
  const index = new BoxIndex(nodes, (node) => boundsOf(node));
  let hits = 0;
  for (const edge of edges) {
    const line = flatten(routeOf(edge), 1);
    // The margin spares the corners of a box, which most shapes leave empty.
    const isHit = (node: DrawnNode, i: number): boolean =>
      node.id !== edge.source &&
      node.id !== edge.target &&
      segmentHitsBox(line[i], line[i + 1], node, -0.15 * Math.min(node.width, node.height));
    hits += new Set(
      line.slice(1).flatMap((to, i) => index.along(line[i], to).filter((node) => isHit(node, i))),
    ).size;
  }
  return hits;
}

function disorderOf({ nodes, edges }: Picture, plainCount: number): number {
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const ends = edges.flatMap(({ source, target, directed }) => {
    const [from, to] = [byId.get(source), byId.get(target)];
    return from && to ? [{ from, to, directed, fall: to.y - from.y }] : [];
  });
  const leadsDown = ({ from, to, fall }: (typeof ends)[number]): boolean =>
    fall > (from.height + to.height) / 2;
  const arcs = ends.filter(({ directed }) => directed);
  if (arcs.length > 0) return arcs.filter((arc) => !leadsDown(arc)).length / ends.length;
  if (ends.length === 0 || ends.length >= plainCount) return 0;
  const children = ends
    .filter((end) => leadsDown({ ...end, fall: Math.abs(end.fall) }))
    .map(({ from, to, fall }) => (fall > 0 ? to : from));
  return 1 - new Set(children).size / ends.length;
}
