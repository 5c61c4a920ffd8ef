import { isWithin, type Diagram } from '../model/diagram';
import { clearance } from './separations';
import { homeOf, type Obstacle, type ObstacleKind } from './system';

export const NODE_GAP = 12;
/** Between the two ends of an edge, whose arrowhead needs room. */
export const LINKED_GAP = 26;
/** With a label between them. */
export const MAX_LINKED_GAP = 60;
export const EDGE_GAP = 6;
const LABEL_GAP = 2;
/** Stored coordinates are rounded, so boxes that touch may seem to overlap by this much. */
export const ROUNDING = 0.05;

const RANK: Record<ObstacleKind, number> = { group: 0, node: 0, label: 1, horizontal: 2, vertical: 2 };

/** The room that two parts should have between them; undefined if they may cross or are kept apart otherwise. */
export function gapBetween(diagram: Diagram, a: Obstacle, b: Obstacle, nodeGap: number): number | undefined {
  const [first, second] = RANK[a.kind] <= RANK[b.kind] ? [a, b] : [b, a];
  // Keeping siblings apart and members inside keeps all nodes apart.
  if (RANK[second.kind] === 0)
    return diagram.nodes[a.owner].parent === diagram.nodes[b.owner].parent ? nodeGap : undefined;
  const edge = diagram.edges[second.owner];
  const gap = second.kind === 'label' ? LABEL_GAP : EDGE_GAP;
  const clearAtHome = clearance(homeOf(a), homeOf(b)) > ROUNDING;
  switch (first.kind) {
    case 'group': {
      const visits =
        isWithin(diagram, edge.source, first.owner) || isWithin(diagram, edge.target, first.owner);
      return clearAtHome && !visits ? gap : undefined;
    }
    case 'node': {
      const isEnd = first.owner === edge.source || first.owner === edge.target;
      return diagram.nodes[first.owner].spec.invisible || (isEnd && !clearAtHome) ? undefined : gap;
    }
    case 'label':
      return second.kind === 'label' || a.owner !== b.owner ? LABEL_GAP : undefined;
    default:
      return a.kind === b.kind && (clearAtHome || !shareAnEnd(diagram, a.owner, b.owner)) ? gap : undefined;
  }
}

/** Such edges may run together, in a fork or from one port. */
function shareAnEnd(diagram: Diagram, first: number, second: number): boolean {
  const [a, b] = [diagram.edges[first], diagram.edges[second]];
  return [a.source, a.target].some((end) => end === b.source || end === b.target);
}
