// What the text has changed since a hand arrangement was drawn.
import type { ArrangedNode, Arrangement } from '../../model/arrangement';
import { hasMembers, type Diagram, type DiagramNode } from '../../model/diagram';
import { EDGE_LABEL_SLOTS, type LayoutBasis } from '../../model/drawing';
import { boundsOf, type Size } from '../../model/geometry';
import { pulse } from '../../model/pulse';
import { leastSize } from '../restore';

/** Stored sizes are rounded. */
const SAME_SIZE = 0.05;

export interface Changes {
  /** Ids of what is new, has changed, or has lost a member or an edge. */
  nodes: Set<string>;
  edges: Set<string>;
  haveRulesChanged: boolean;
  hasSpacingChanged: boolean;
  /** How many things differ. */
  count: number;
}

/** The diagram is as measured. An arrangement of version 1 tells neither its groups' members nor its basis. */
export function changesSince(arrangement: Arrangement, diagram: Diagram, basis: LayoutBasis): Changes {
  const [nodes, edges] = [new Set<string>(), new Set<string>()];
  const oldNodes = new Map(arrangement.nodes.filter(({ absent }) => !absent).map((node) => [node.id, node]));
  const oldEdges = new Map(
    arrangement.edges
      .filter(({ source, target }) => oldNodes.has(source) && oldNodes.has(target))
      .map((edge) => [edge.id, edge]),
  );
  const { arranged = basis } = arrangement;
  const [oldRules, rules] = [new Map(arranged.edgeRules), new Map(basis.edgeRules)];
  const storedParents = new Set([...oldNodes.values()].map(({ parent }) => parent));
  let count = 0;
  const touch = (...ids: (string | undefined)[]): void => {
    count++;
    for (const id of ids) if (id !== undefined) nodes.add(id);
  };
  for (const node of diagram.nodes) {
    pulse();
    const { id, parent } = node.spec;
    const old = oldNodes.get(id);
    // A group that is stored without a place is drawn round its members.
    if (!old && hasMembers(node) && storedParents.has(id)) continue;
    if (!old || (arrangement.arranged && old.parent !== parent)) touch(id, old?.parent);
    else if (!fits(node, old, diagram, oldNodes)) touch(id);
  }
  for (const { spec } of diagram.nodes) oldNodes.delete(spec.id);
  for (const { parent } of oldNodes.values()) touch(parent);
  for (const edge of diagram.edges) {
    pulse();
    const { id, source, target } = edge.spec;
    const old = oldEdges.get(id);
    const isSame = old?.source === source && old.target === target;
    if (isSame) oldEdges.delete(id);
    if (
      isSame &&
      oldRules.get(id) === rules.get(id) &&
      EDGE_LABEL_SLOTS.every((slot) => isSameLabel(edge[slot], old[slot]))
    )
      continue;
    edges.add(id);
    touch(source, target);
  }
  for (const { source, target } of oldEdges.values()) touch(source, target);
  const haveRulesChanged = arranged.rules !== basis.rules;
  const hasSpacingChanged =
    (arranged.direction ?? 'down') !== (basis.direction ?? 'down') ||
    arranged.nodeGap !== basis.nodeGap ||
    arranged.layerGap !== basis.layerGap;
  return {
    nodes,
    edges,
    haveRulesChanged,
    hasSpacingChanged,
    count:
      count + Number(haveRulesChanged) + Number(hasSpacingChanged) + Number(arranged.edges !== basis.edges),
  };
}

function fits(
  node: DiagramNode,
  old: ArrangedNode,
  { nodes }: Diagram,
  oldNodes: ReadonlyMap<string, ArrangedNode>,
): boolean {
  if (!isSameLabel(node.outsideLabel, old.outsideLabel)) return false;
  if (!hasMembers(node) && !old.resized && !old.grown) return isSameLabel(node.minSize, old);
  const least = old.resized && !hasMembers(node) ? leastSize(node) : node.minSize;
  const { top, bottom } = boundsOf(old, SAME_SIZE);
  const leavesTitleFree = node.children.every((child) => {
    const member = oldNodes.get(nodes[child].spec.id);
    return (
      !member ||
      member.parent !== old.id ||
      (boundsOf(member).top >= top + node.padding.top &&
        boundsOf(member).bottom <= bottom - node.padding.bottom)
    );
  });
  return (
    old.fixed === true ||
    (leavesTitleFree && least.width <= old.width + SAME_SIZE && least.height <= old.height + SAME_SIZE)
  );
}

function isSameLabel(now: Size | undefined, old: Partial<Size> | undefined): boolean {
  if (!now || !old) return !now === !old;
  const { width = now.width, height = now.height } = old;
  return Math.abs(width - now.width) < SAME_SIZE && Math.abs(height - now.height) < SAME_SIZE;
}
