// Puts the members of closed groups back into a picture, so that they can be written as yEd's folders.
import { EDGE_LABEL_SLOTS, type Drawing, type DrawnEdge, type DrawnNode } from '../../model/drawing';
import { between, type Point } from '../../model/geometry';
import type { Graph, GraphEdge, GraphNode } from '../../model/graph';
import { measureLabel, measureNode } from '../../render/measure';

const GRID = { columns: 8, step: 120 };

export interface WrittenNode {
  spec: GraphNode;
  drawn?: DrawnNode;
  /** For a closed group: how it looks once it is opened. */
  open?: DrawnNode;
}

export interface WrittenEdge {
  spec: GraphEdge;
  /** Its ends are those that show, which may be folders. */
  drawn?: DrawnEdge;
}

export function withFolders(graph: Graph, drawing: Drawing): { nodes: WrittenNode[]; edges: WrittenEdge[] } {
  const drawnNodes = new Map(drawing.nodes.map((node) => [node.id, node]));
  const drawnEdges = new Map(drawing.edges.map((edge) => [edge.id, edge]));
  const whole = new Map(graph.opened?.nodes.map((node) => [node.id, node]));
  const folders = foldersOf(graph);
  const shown = graph.nodes.map((spec): WrittenNode => {
    const [drawn, group] = [drawnNodes.get(spec.id), whole.get(spec.id)];
    if (!folders.has(spec.id) || !group) return { spec, drawn };
    return { spec: { ...group, parent: spec.parent }, drawn, open: storedNode(group, drawn) };
  });
  const hidden = [...whole.values()]
    .filter(({ id }) => (folders.get(id) ?? id) !== id)
    .map((spec, index): WrittenNode => {
      const drawn = storedNode(spec, gridPoint(index));
      return spec.folded ? { spec, drawn, open: drawn } : { spec, drawn };
    });
  const edges = trueEdges(graph, folders).map((spec) => {
    const isInner = folders.has(spec.source) && folders.get(spec.source) === folders.get(spec.target);
    return { spec, drawn: drawnEdges.get(spec.id) ?? (isInner ? storedEdge(spec) : undefined) };
  });
  return { nodes: [...shown, ...hidden], edges };
}

/** For each closed group that is drawn, and for all that is in it, that group. */
export function foldersOf({ nodes, opened }: Graph): Map<string, string> {
  const folders = new Map<string, string>();
  const leaves = new Set(opened && nodes.flatMap(({ id, group }) => (group ? [] : id)));
  for (const { id, parent, group } of opened?.nodes ?? []) {
    const outer = parent === undefined ? undefined : folders.get(parent);
    if (outer !== undefined || (group && leaves.has(id))) folders.set(id, outer ?? id);
  }
  return folders;
}

/** An edge of a folder gives way to those of its members that it stands for. */
function trueEdges({ edges, opened }: Graph, folders: ReadonlyMap<string, string>): GraphEdge[] {
  if (!opened) return edges;
  const touches = ({ source, target }: GraphEdge): boolean => folders.has(source) || folders.has(target);
  const shownEnds = ({ source, target }: GraphEdge): string[] =>
    [source, target].map((id) => folders.get(id) ?? id);
  const joined = new Set(edges.filter(touches).map((edge) => shownEnds(edge).sort().join('\0')));
  const behind = opened.edges.filter((edge) => {
    const ends = shownEnds(edge).sort();
    return touches(edge) && (ends[0] === ends[1] || joined.has(ends.join('\0')));
  });
  return [...edges.filter((edge) => !touches(edge)), ...behind];
}

function gridPoint(index: number): Point {
  return { x: (index % GRID.columns) * GRID.step, y: Math.floor(index / GRID.columns) * GRID.step };
}

function storedNode(spec: GraphNode, fallback: Point = gridPoint(0)): DrawnNode {
  const { id, shape, label, look, parent, group, invisible, outsideLabel, outsideLabelPosition } = spec;
  const { x, y } = spec.position ?? fallback;
  const least = measureNode(spec);
  const size = group ? { width: spec.width ?? least.width, height: spec.height ?? least.height } : least;
  const below = { x, y: y + size.height };
  return {
    ...{ id, shape, look, parent, group, invisible, x, y, ...size },
    ...{ label: label.text, content: label.content, font: label.font },
    outsideLabel: outsideLabel && {
      ...outsideLabel,
      ...measureLabel(outsideLabel),
      ...(outsideLabelPosition ?? below),
    },
  };
}

function storedEdge(spec: GraphEdge): DrawnEdge | undefined {
  const { id, source, target, directed, look, invisible, route } = spec;
  if (!route) return undefined;
  const { curve, points } = route;
  const edge: DrawnEdge = {
    id,
    source,
    target,
    directed,
    look,
    invisible,
    curve,
    points: points.map(({ x, y }) => [x, y]),
  };
  for (const slot of EDGE_LABEL_SLOTS) {
    const label = spec[slot];
    const share = { label: 0.5, outsideLabel: 0.6, sourceLabel: 0.2, targetLabel: 0.8 }[slot];
    const stored = slot === 'label' ? spec.labelPosition : spec.otherLabelPositions?.[slot];
    const centre = stored ?? between(points[0], points[points.length - 1], share);
    if (label) edge[slot] = { ...label, ...measureLabel(label), ...centre };
  }
  return edge;
}
