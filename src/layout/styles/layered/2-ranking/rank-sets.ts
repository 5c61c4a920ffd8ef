import { DisjointSets } from '../../../../graph/disjoint-sets';
import { commonGroup, hasMembers, isWithin, NO_NODE, type Diagram } from '../../../../model/diagram';

/** A set of nodes that comes before (`side` -1) or after (1) the other nodes of `scope`. */
export interface Extreme {
  leader: number;
  side: -1 | 1;
  /** No other node may share its layer. */
  alone: boolean;
  scope: number;
}

export interface RankSets {
  /** For each node, the one that stands for all that must share its layer. */
  leader: Int32Array;
  extremes: Extreme[];
  /** Whether the node belongs in the first layer of its group, because nothing inside the group says otherwise. */
  isAtTop: Uint8Array;
  /** Whether the node is at the top or a rank set names it. */
  isBound: Uint8Array;
}

export function rankSetsOf(diagram: Diagram): RankSets {
  const sets = new DisjointSets(diagram.nodes.length);
  const isBound = new Uint8Array(diagram.nodes.length);
  const extremes = new Map<string, Extreme>();
  for (const { kind, members } of resolvedSets(diagram)) {
    for (const v of members) {
      sets.join(members[0], v);
      isBound[v] = 1;
    }
    if (kind === 'same') continue;
    const side = kind === 'min' || kind === 'source' ? -1 : 1;
    const scope = diagram.hints.globalRanks ? NO_NODE : scopeOf(diagram, members);
    const extreme = extremes.get(`${scope} ${side}`) ?? { leader: members[0], side, alone: false, scope };
    extreme.alone ||= kind === 'source' || kind === 'sink';
    sets.join(extreme.leader, members[0]);
    extremes.set(`${scope} ${side}`, extreme);
  }
  const leader = Int32Array.from(diagram.nodes.keys(), (v) => sets.find(v));
  for (const extreme of extremes.values()) extreme.leader = leader[extreme.leader];
  const isAtTop = unconnectedMembers(diagram).map((is, v) => is & ~isBound[v]);
  return {
    leader,
    extremes: [...extremes.values()],
    isAtTop,
    isBound: isBound.map((is, v) => is | isAtTop[v]),
  };
}

/** Unless layers are chosen across groups, a group's own edges decide how it looks inside. */
function unconnectedMembers(diagram: Diagram): Uint8Array {
  const { nodes, edges, hints } = diagram;
  const result = Uint8Array.from(nodes, (node) =>
    Number(!hints.globalRanks && node.parent !== NO_NODE && !hasMembers(node)),
  );
  if (!result.includes(1)) return result;
  for (const { source, target, spec } of edges) {
    if (spec.free || source === target) continue;
    const group = commonGroup(diagram, source, target);
    for (const end of [source, target]) if (nodes[end].parent === group) result[end] = 0;
  }
  return result;
}

function resolvedSets({ nodes, hints }: Diagram): { kind: string; members: number[] }[] {
  if (!hints.ranks?.length) return [];
  const indexOf = new Map(nodes.flatMap((node, v) => (hasMembers(node) ? [] : [[node.spec.id, v] as const])));
  return hints.ranks
    .map(({ kind, nodes: ids }) => ({ kind, members: ids.flatMap((id) => indexOf.get(id) ?? []) }))
    .filter(({ members }) => members.length > 0);
}

function scopeOf(diagram: Diagram, members: readonly number[]): number {
  return members.reduce(
    (scope, v) => (isWithin(diagram, v, scope) ? scope : commonGroup(diagram, members[0], v)),
    diagram.nodes[members[0]].parent,
  );
}
