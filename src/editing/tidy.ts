// Tidy: rows, gaps and routes are made neat, while the order of the nodes stays.
import { DisjointSets } from '../graph/disjoint-sets';
import { fitWithChannel, GRID_GAP } from '../layout/styles/orthogonal/table';
import { hasMembers, shiftAlong, type Diagram, type DiagramNode } from '../model/diagram';
import type { Home } from '../model/diagram-state';
import { AXES, extent, type Axis } from '../model/geometry';
import { quantile } from '../model/lists';
import { forgetRoute } from '../normalise/carry';
import { fitGroup } from '../normalise/groups';
import { linesOf } from '../normalise/lines';
import { normalise } from '../normalise/normalise';
import type { EditContext } from './edit-context';

/** Centres this near on an axis were meant to be in line. */
const NEARLY_IN_LINE = 16;
const LEAST_GAP = 24;
/** A strip that holds no node or label is closed to this width. */
const WIDEST_STRIP = 64;

export function tidy(work: EditContext, home: Home): void {
  const { diagram, style } = work;
  const hasOwnSpacing = style === 'layered' || style === 'tree' || style === 'circular';
  if (hasOwnSpacing && !work.isKept) return work.restyle('tidy');
  const plain = [...diagram.nodes.keys()].filter((node) => !hasMembers(diagram.nodes[node]));
  const free = plain.filter((node) => !diagram.nodes[node].pinned);
  for (const part of [...diagram.nodes, ...diagram.edges]) part.fixed = false;
  diagram.edges.forEach(forgetRoute);
  for (const axis of AXES) {
    lineUp(diagram, free, axis);
    if (free.length === plain.length && style === 'orthogonal') closeStrips(diagram, plain, axis);
  }
  for (const group of diagram.nodes.toReversed())
    if (hasMembers(group) && !group.resized)
      (style === 'orthogonal' ? fitWithChannel : fitGroup)(diagram, group);
  const lines = AXES.map((axis) => ({ axis, lines: linesOf(diagram.nodes, free, axis) }));
  normalise(diagram, 'straight', { gap: style === 'orthogonal' ? GRID_GAP : LEAST_GAP, strict: true, lines });
  work.complete({ ...home, edges: home.edges.map(() => ({})) });
}

/** In a network only the two ends of an edge are lined up, as any two nodes may be nearly in line by chance. */
function lineUp({ nodes, edges }: Diagram, free: readonly number[], axis: Axis): void {
  const sets = new DisjointSets(nodes.length);
  const isFree = new Set(free);
  const sorted = free.toSorted((a, b) => nodes[a][axis] - nodes[b][axis]);
  const placed = sorted.filter((node) => nodes[node].placed);
  const pairs = [
    ...sorted
      .slice(1)
      .map((target, i) => ({ source: sorted[i], target }))
      .filter(({ source, target }) => nodes[target][axis] - nodes[source][axis] < 0.5),
    ...edges.filter(({ source, target }) => isFree.has(source) && isFree.has(target)),
    ...placed.slice(1).map((target, i) => ({ source: placed[i], target })),
  ];
  const members = new Map(free.map((node) => [node, [node]]));
  for (const { source, target } of pairs) {
    const [a, b] = [sets.find(source), sets.find(target)];
    const both = [a, b].flatMap((set) => members.get(set) ?? []);
    const places = both.map((node) => nodes[node][axis]).sort((p, q) => p - q);
    if (a === b || places[places.length - 1] - places[0] > NEARLY_IN_LINE) continue;
    sets.join(a, b);
    members.delete(Math.max(a, b));
    members.set(Math.min(a, b), both);
  }
  for (const line of members.values()) {
    const at = quantile(
      line.map((node) => nodes[node][axis]),
      0.5,
    );
    for (const node of line) shiftAlong(nodes[node], axis, at - nodes[node][axis]);
  }
}

function closeStrips({ nodes, edges }: Diagram, plain: readonly number[], axis: Axis): void {
  const widest = edges.reduce(
    (most, { label }) => Math.max(most, label ? extent(label, axis) + GRID_GAP : 0),
    WIDEST_STRIP,
  );
  const allowed = widest + (nodes.length > plain.length ? GRID_GAP : 0);
  const lowOf = (node: DiagramNode): number => node[axis] - extent(node, axis) / 2;
  let [reach, closed] = [Infinity, 0];
  plain
    .map((node) => nodes[node])
    .sort((a, b) => lowOf(a) - lowOf(b))
    .forEach((node, i) => {
      closed += Math.max(0, lowOf(node) - reach - allowed);
      reach = Math.max(i === 0 ? -Infinity : reach, lowOf(node) + extent(node, axis));
      shiftAlong(node, axis, -closed);
    });
}
