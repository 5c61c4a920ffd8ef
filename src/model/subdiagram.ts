import { NO_NODE, type Diagram, type DiagramEdge, type DiagramNode } from './diagram';
import { EDGE_LABEL_SLOTS } from './drawing';
import { append } from './lists';
import { pulse } from './pulse';

/** A diagram of some of another's nodes and edges. Work done on it reaches the whole through `copyBack`. */
export interface Subdiagram extends Diagram {
  copyBack(): void;
}

/** `nodes` must be ascending, and hold both ends of each of `edges`. A node whose group is left out goes to the top level. */
export function subdiagram(whole: Diagram, nodes: readonly number[], edges: readonly number[]): Subdiagram {
  const localIndex = new Map(nodes.map((node, index) => [node, index]));
  const local = (node: number): number => localIndex.get(node) ?? NO_NODE;
  const ownNodes = nodes.map((index): DiagramNode => {
    pulse();
    const node = whole.nodes[index];
    const children = node.children.map(local).filter((child) => child !== NO_NODE);
    return {
      ...node,
      parent: local(node.parent),
      children,
      outsideLabel: node.outsideLabel && { ...node.outsideLabel },
    };
  });
  const ownEdges = edges.map((index): DiagramEdge => {
    pulse();
    const edge = whole.edges[index];
    const [source, target, sourceGroup, targetGroup] = [
      edge.source,
      edge.target,
      edge.sourceGroup,
      edge.targetGroup,
    ].map(local);
    const copy = { ...edge, source, target, sourceGroup, targetGroup };
    for (const slot of EDGE_LABEL_SLOTS) copy[slot] &&= { ...copy[slot] };
    return copy;
  });
  const ids = new Set(ownNodes.map((node) => node.spec.id));
  const ranks =
    whole.hints.ranks &&
    naming(whole.hints.ranks, ids).map(({ kind, nodes }) => ({
      kind,
      nodes: nodes.filter((id) => ids.has(id)),
    }));
  const constraints = naming(whole.constraints, ids).filter(({ nodes }) => nodes.every((id) => ids.has(id)));
  const part = { nodes: ownNodes, edges: ownEdges, hints: { ...whole.hints, ranks }, constraints };
  return withWayBack(part, whole, nodes, edges);
}

interface Rule {
  readonly nodes: readonly string[];
}

/** For each list of rules, the places in it of those that name each node. Such lists are replaced, never changed. */
const ruleIndexes = new WeakMap<readonly Rule[], Map<string, number[]>>();

/** The rules that name any of the ids, in their order. There may be thousands, and as many components that ask. */
function naming<T extends Rule>(rules: readonly T[], ids: ReadonlySet<string>): T[] {
  if (rules.length === 0) return [];
  const index = ruleIndexes.get(rules) ?? new Map<string, number[]>();
  if (index.size === 0) rules.forEach(({ nodes }, rule) => nodes.forEach((id) => append(index, id, rule)));
  ruleIndexes.set(rules, index);
  const found = new Set([...ids].flatMap((id) => index.get(id) ?? []));
  return [...found].sort((a, b) => a - b).map((rule) => rules[rule]);
}

/** A function of its own, so that the way back does not keep the maps of the copying alive. */
function withWayBack(
  part: Diagram,
  whole: Diagram,
  nodes: readonly number[],
  edges: readonly number[],
): Subdiagram {
  const copyBack = (): void => {
    part.nodes.forEach(({ x, y, width, height, outsideLabel, fixed }, i) => {
      Object.assign(whole.nodes[nodes[i]], { x, y, width, height, outsideLabel, fixed });
    });
    part.edges.forEach((edge, i) => {
      pulse();
      const original = whole.edges[edges[i]];
      original.route = edge.route;
      for (const slot of EDGE_LABEL_SLOTS) original[slot] = edge[slot];
    });
  };
  return { ...part, copyBack };
}

/** The subdiagram of these nodes with all the edges between them. */
export function inducedSubdiagram(whole: Diagram, nodes: Iterable<number>): Subdiagram {
  const chosen = new Set(nodes);
  const edges = whole.edges.flatMap((edge, index) =>
    chosen.has(edge.source) && chosen.has(edge.target) ? [index] : [],
  );
  return subdiagram(
    whole,
    [...chosen].sort((a, b) => a - b),
    edges,
  );
}
