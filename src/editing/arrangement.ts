import { arrangedEdge, arrangedNode } from '../formats/sidecar';
import type { ArrangedEdge, ArrangedNode, Arrangement } from '../model/arrangement';
import { BoxIndex } from '../model/box-index';
import { EDGE_LABEL_SLOTS, type Drawing, type Pair } from '../model/drawing';
import { boundsOf, boundsOfPoints, type Point } from '../model/geometry';

/** Enough for a large block that was cut or commented out; the longest gone are forgotten first. */
const MAX_ABSENT_NODES = 2000;

/** What to store of a drawing. What the hand placed in `earlier` and the drawing lacks keeps its place, in case it comes back. */
export function arrangementOf(drawing: Drawing, earlier?: Arrangement): Arrangement {
  const present = new Set(drawing.nodes.map((node) => node.id));
  const known = new Set(earlier?.nodes.map((node) => node.id));
  const newcomers = new BoxIndex(
    drawing.nodes.filter((node) => !known.has(node.id) && !node.group),
    (node) => boundsOf(node),
  );
  // A node whose place a new one has taken was renamed, and will not come back.
  const isReplaced = (node: Point): boolean => newcomers.within(boundsOfPoints([node])).length > 0;
  const absent = (earlier?.nodes ?? [])
    .filter(
      (node) => !present.has(node.id) && (node.placed || node.pinned || node.resized) && !isReplaced(node),
    )
    .sort((a, b) => Number(a.absent ?? false) - Number(b.absent ?? false))
    .slice(0, MAX_ABSENT_NODES)
    .map((node) => ({ ...node, absent: true }));
  const absentIds = new Set(absent.map((node) => node.id));
  const waits = (ids: readonly string[]): boolean =>
    ids.some((id) => absentIds.has(id)) && ids.filter((id) => present.has(id)).length < 2;
  const edgeIds = new Set(drawing.edges.map((edge) => edge.id));
  const waitingEdges = earlier?.edges.filter(
    (edge) => !edgeIds.has(edge.id) && waits([edge.source, edge.target]),
  );
  return {
    style: drawing.style,
    arranged: drawing.arranged,
    parts: drawing.parts,
    edgeStyle: drawing.edgeStyle,
    nodes: [...drawing.nodes.map(arrangedNode), ...absent],
    edges: [...drawing.edges.map(arrangedEdge), ...(waitingEdges ?? [])],
    constraints: [
      ...(drawing.constraints ?? []),
      ...(earlier?.constraints?.filter((rule) => waits(rule.nodes)) ?? []),
    ],
  };
}

/** The arrangement with a place for a node that is about to be added. It enters as a point, and grows. */
export function withNodeAt(arrangement: Arrangement, id: string, { x, y }: Point): Arrangement {
  const { folds } = arrangement;
  const others = (folds?.layer ?? arrangement).nodes.filter((node) => node.id !== id);
  const nodes = [...others, { id, x, y, width: 0, height: 0, placed: true }];
  if (!folds?.layer) return { ...arrangement, nodes };
  return { ...arrangement, folds: { ...folds, isOnlyEdit: undefined, layer: { ...folds.layer, nodes } } };
}

export function mappedNode(node: ArrangedNode, move: (point: Point) => Point): ArrangedNode {
  return {
    ...node,
    ...move(node),
    outsideLabel: node.outsideLabel && { ...node.outsideLabel, ...move(node.outsideLabel) },
  };
}

export function mappedEdge(edge: ArrangedEdge, move: (point: Point) => Point): ArrangedEdge {
  const points = edge.points.map(([x, y]) => move({ x, y })).map(({ x, y }): Pair => [x, y]);
  const mapped = { ...edge, points };
  for (const slot of EDGE_LABEL_SLOTS) mapped[slot] = edge[slot] && { ...edge[slot], ...move(edge[slot]) };
  return mapped;
}
