// The draft that follows a keystroke: the last drawing with only the edit worked in, at a cost that follows the edit.
import {
  contentBounds,
  DRAWING_MARGIN,
  EDGE_LABEL_SLOTS,
  type Drawing,
  type DrawnEdge,
  type DrawnNode,
} from '../../model/drawing';
import { equal } from '../../model/equal';
import { boxesOverlap } from '../../model/geometry';
import type { Graph, GraphEdge, GraphNode } from '../../model/graph';
import type { Label } from '../../model/label';
import type { Revision } from '../../model/revision';
import { layout } from '../layout';

/** More new or altered nodes and edges than this are a paste, which waits for the layout. */
const MAX_CHANGES = 60;
/** Nodes this near to a change may have to make room for it, or stand in the way of its edges. */
const REACH = 200;
const NONE = {};

interface Difference<Spec, Drawn> {
  /** New, or not as they were drawn. */
  fresh: Spec[];
  gone: string[];
  drawn: Map<string, Drawn>;
}

/** Gives nothing if the edit is large, or changes groups. */
export function revise(graph: Graph, drawing: Drawing): Revision | undefined {
  const nodes = differenceOf(graph.nodes, drawing.nodes, isNodeAsDrawn);
  const edges = differenceOf(graph.edges, drawing.edges, isEdgeAsDrawn);
  const changes = nodes.fresh.length + edges.fresh.length;
  const changesGroups =
    nodes.fresh.some((node) => node.group) || nodes.gone.some((id) => nodes.drawn.get(id)?.group);
  if (changes > MAX_CHANGES || changesGroups) return undefined;

  const part = redrawPart(graph, drawing, nodes, edges.fresh);
  const moved = {
    nodes: part.nodes.filter((node) => !equal(node, nodes.drawn.get(node.id))),
    edges: part.edges.filter((edge) => !equal(edge, edges.drawn.get(edge.id))),
  };
  return { ...frameHolding(drawing, moved), ...moved, goneNodes: nodes.gone, goneEdges: edges.gone };
}

function differenceOf<Spec extends { id: string }, Drawn extends { id: string }>(
  specs: readonly Spec[],
  list: readonly Drawn[],
  isAsDrawn: (spec: Spec, drawn: Drawn) => boolean,
): Difference<Spec, Drawn> {
  const drawn = new Map<string, Drawn>();
  for (const item of list) drawn.set(item.id, item);
  let found = 0;
  const fresh = specs.filter((spec) => {
    const old = drawn.get(spec.id);
    if (old) found++;
    return !old || !isAsDrawn(spec, old);
  });
  if (found === list.length) return { fresh, gone: [], drawn };
  const gone = new Set(drawn.keys());
  for (const { id } of specs) gone.delete(id);
  return { fresh, gone: [...gone], drawn };
}

function isNodeAsDrawn(spec: GraphNode, drawn: DrawnNode): boolean {
  return (
    spec.shape === drawn.shape &&
    spec.parent === drawn.parent &&
    !spec.invisible === !drawn.invisible &&
    isSameLabel(spec.label, { text: drawn.label, content: drawn.content, font: drawn.font }) &&
    isSameLabel(spec.outsideLabel, drawn.outsideLabel) &&
    equal(spec.look, drawn.look ?? NONE)
  );
}

function isEdgeAsDrawn(spec: GraphEdge, drawn: DrawnEdge): boolean {
  return (
    spec.source === drawn.source &&
    spec.target === drawn.target &&
    spec.directed === drawn.directed &&
    !spec.invisible === !drawn.invisible &&
    (spec.invisible || EDGE_LABEL_SLOTS.every((slot) => isSameLabel(spec[slot], drawn[slot]))) &&
    equal(spec.look, drawn.look ?? NONE)
  );
}

function isSameLabel(a: Label | undefined, b: Label | undefined): boolean {
  if (!a || !b) return a === b;
  return a.text === b.text && equal(a.content, b.content) && equal(a.font ?? NONE, b.font ?? NONE);
}

/** Keeps the surroundings of the changes, as if they were the whole drawing and had no groups. */
function redrawPart(
  graph: Graph,
  drawing: Drawing,
  nodes: Difference<GraphNode, DrawnNode>,
  freshEdges: readonly GraphEdge[],
): Pick<Drawing, 'nodes' | 'edges'> {
  const changed = [...nodes.fresh.map(({ id }) => id), ...freshEdges.flatMap(endsOf)];
  const sites = [...new Set(changed)].flatMap((id) => nodes.drawn.get(id) ?? []);
  const leaves = drawing.nodes.filter((node) => !node.group);
  const near = leaves.filter((node) => sites.some((site) => boxesOverlap(site, node, REACH)));
  const inner = new Set([...changed, ...near.map(({ id }) => id)]);
  const isLeaf = (id: string): boolean => !nodes.drawn.get(id)?.group;
  const edges = graph.edges
    .filter((edge) => (inner.has(edge.source) || inner.has(edge.target)) && endsOf(edge).every(isLeaf))
    .map((edge) => ({ ...edge, sourceGroup: undefined, targetGroup: undefined }));
  // What is tied to nothing goes beside the outermost nodes. One that has gone may have been renamed.
  const ids = new Set([...inner, ...edges.flatMap(endsOf), ...outermost(leaves), ...nodes.gone]);
  const specs = graph.nodes.filter((node) => ids.has(node.id) && !node.group);
  const parentOf = new Map(specs.map(({ id, parent }) => [id, parent]));
  const hints = { ...graph.hints, ranks: undefined, constraints: undefined };
  const previous = {
    style: drawing.style,
    edgeStyle: drawing.edgeStyle,
    nodes: leaves.filter(({ id }) => ids.has(id)),
    edges: drawing.edges.filter(({ source, target }) => ids.has(source) && ids.has(target)),
  };
  const loose = specs.map((node) => ({ ...node, parent: undefined }));
  const part = layout({ ...graph, nodes: loose, edges, hints }, { style: 'keep', previous });
  return { edges: part.edges, nodes: part.nodes.map((node) => ({ ...node, parent: parentOf.get(node.id) })) };
}

function endsOf({ source, target }: GraphEdge): string[] {
  return [source, target];
}

function outermost(nodes: readonly DrawnNode[]): string[] {
  if (nodes.length === 0) return [];
  let [left, top, right, bottom] = [nodes[0], nodes[0], nodes[0], nodes[0]];
  for (const node of nodes) {
    if (node.x < left.x) left = node;
    if (node.y < top.y) top = node;
    if (node.x > right.x) right = node;
    if (node.y > bottom.y) bottom = node;
  }
  return [left.id, top.id, right.id, bottom.id];
}

function frameHolding(
  drawing: Drawing,
  added: Pick<Drawing, 'nodes' | 'edges'>,
): Pick<Drawing, 'left' | 'top' | 'width' | 'height'> {
  const bounds = contentBounds(added);
  const { left: x = 0, top: y = 0 } = drawing;
  const left = Math.min(x, bounds.left - DRAWING_MARGIN);
  const top = Math.min(y, bounds.top - DRAWING_MARGIN);
  return {
    left,
    top,
    width: Math.max(x + drawing.width, bounds.right + DRAWING_MARGIN) - left,
    height: Math.max(y + drawing.height, bounds.bottom + DRAWING_MARGIN) - top,
  };
}
