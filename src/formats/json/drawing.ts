// Our own drawing, read back as a graph that carries its arrangement.
import {
  DRAWING_FORMAT,
  DRAWING_VERSION,
  EDGE_LABEL_SLOTS,
  routeOf,
  type DrawnEdge,
  type DrawnNode,
  type Pair,
} from '../../model/drawing';
import { boxContains, type Box, type Point } from '../../model/geometry';
import type { Graph, GraphEdge, GraphNode } from '../../model/graph';
import type { Label } from '../../model/label';
import type { SourceRange, SourceText } from '../../model/source';
import { measureNode } from '../../render/measure';
import { GraphBuilder, NO_ATTRIBUTES, plainEdge, plainNode } from '../builder';
import { withoutGaps } from '../values';
import { drawingSchema } from './drawing-schema';
import type { JsonGraph } from './shape';
import { isObject, type Json, type JsonObject } from './value';

const BORDER_SLACK = 1.5;

function isDrawing(root: Json): root is JsonObject {
  return isObject(root) && root.text('format') === DRAWING_FORMAT;
}

export function drawingGraph(root: Json): JsonGraph | undefined {
  return isDrawing(root) ? { name: '', read: (source) => read(root, source) } : undefined;
}

function read(root: JsonObject, source: SourceText): Graph {
  if ((root.number('version') ?? 0) > DRAWING_VERSION)
    throw source.error('This drawing is from a newer Graphwright. Update to open it.', {
      start: root.start,
      end: root.start + 1,
    });
  const drawing = drawingSchema(root, { source, range: root, name: 'drawing' });
  const builder = new GraphBuilder(source, 'json');
  const [nodeRanges, edgeRanges] = [root.objects('nodes'), root.objects('edges')];
  const nodes = drawing.nodes.filter((node, index) => builder.addNode(nodeOf(node, nodeRanges[index])));
  const drawn = new Map(
    drawing.edges.map((edge, index) => [builder.addEdge(edgeOf(edge, edgeRanges[index], source)), edge]),
  );
  const graph = builder.finish(drawing.edges.some((edge) => edge.directed));
  const byId = new Map(graph.nodes.map((node) => [node.id, node]));
  const edges = graph.edges.flatMap((edge) => {
    const stored = drawn.get(edge);
    if (stored?.clipped) putClipping(edge, stored.points, byId);
    if (stored) putInnerPorts(edge, stored.points, byId);
    return stored ? [{ ...stored, id: edge.id }] : [];
  });
  const { style, edgeStyle, constraints, page, parts, label, legend, look = {} } = drawing;
  return withoutGaps({
    ...graph,
    label: label && labelOf(label),
    look,
    legend,
    hints: { style: 'keep', positions: 'exact' },
    arrangement: withoutGaps({ style, edgeStyle, nodes, edges, constraints, page, parts }),
  });
}

function labelOf({ text, content, font }: Label): Label {
  return withoutGaps({ text, content, font });
}

function nodeOf(drawn: DrawnNode, range: SourceRange): GraphNode {
  const { x, y, width, height, shape, parent, group, support, invisible, outsideLabel, look = {} } = drawn;
  const node: GraphNode = withoutGaps({
    ...plainNode(drawn.id, NO_ATTRIBUTES, range),
    ...{ width, height, shape, parent, group, support, invisible, look },
    label: labelOf({ ...drawn, text: drawn.label }),
    position: { x, y },
    outsideLabel: outsideLabel && labelOf(outsideLabel),
    outsideLabelPosition: outsideLabel && { x: outsideLabel.x, y: outsideLabel.y },
  });
  if (group) return node;
  // The arrangement restores the size of such a node, which must be able to shrink again.
  if (drawn.grown) return { ...node, width: Math.min(width, 1), height: Math.min(height, 1) };
  // A drawn size includes any outer rings, which measuring adds again.
  const rings = measureNode({ ...node, width: 100, height: 100, fixedSize: true }).width - 100;
  return { ...node, width: Math.max(0, width - rings), height: Math.max(0, height - rings), fixedSize: true };
}

function edgeOf(drawn: DrawnEdge, range: SourceRange, source: SourceText): GraphEdge {
  const { length } = drawn.points;
  if (length < 2 || (drawn.curve === 'bezier' && length % 3 !== 1))
    throw source.error('"points" must hold at least two points, and 3k+1 for a bezier.', range);
  const edge = {
    ...plainEdge({ ...drawn, attributes: NO_ATTRIBUTES, range }),
    look: drawn.look ?? {},
    route: routeOf(drawn),
  };
  for (const slot of EDGE_LABEL_SLOTS) {
    const label = drawn[slot];
    if (label) edge[slot] = labelOf(label);
  }
  if (drawn.label) edge.labelPosition = { x: drawn.label.x, y: drawn.label.y };
  if (drawn.invisible) edge.invisible = true;
  return edge;
}

/** A drawing does not name ports. An end inside a record or a table is at one, and must stay there. */
function putInnerPorts(
  edge: GraphEdge,
  points: readonly Pair[],
  nodes: ReadonlyMap<string, GraphNode>,
): void {
  for (const end of ['source', 'target'] as const) {
    const node = nodes.get(edge[end]);
    const kind = node?.label.content?.kind;
    const unclipped = edge.look[`${end}Inside`];
    if (!node || (kind !== 'record' && kind !== 'table' && !unclipped)) continue;
    const [box, { x, y }] = [storedBox(node), endOf(points, end)];
    if (boxContains(box, { x, y }, -BORDER_SLACK))
      edge[`${end}Port`] = withoutGaps({
        offset: { x: (x - box.x) / box.width, y: (y - box.y) / box.height },
        unclipped,
      });
  }
}

function storedBox({ position, width = 0, height = 0 }: GraphNode): Box {
  return { x: 0, y: 0, ...position, width, height };
}

function endOf(points: readonly Pair[], end: 'source' | 'target'): Point {
  const [x, y] = points[end === 'source' ? 0 : points.length - 1];
  return { x, y };
}

/** A drawing says only that an edge is clipped. The group is the one on whose border it ends. */
function putClipping(edge: GraphEdge, points: readonly Pair[], nodes: ReadonlyMap<string, GraphNode>): void {
  const parentOf = (node: GraphNode | undefined): GraphNode | undefined =>
    node?.parent === undefined ? undefined : nodes.get(node.parent);
  for (const end of ['source', 'target'] as const) {
    const point = endOf(points, end);
    for (let group = parentOf(nodes.get(edge[end])); group; group = parentOf(group)) {
      const box = storedBox(group);
      if (boxContains(box, point, BORDER_SLACK) && !boxContains(box, point, -BORDER_SLACK))
        edge[`${end}Group`] = group.id;
    }
  }
}
