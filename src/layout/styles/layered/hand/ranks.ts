// The hand's order and alignment along the flow, as rank sets and arcs.
import { indexById, isHeld } from '../../../../model/diagram';
import { linesOf } from '../../../../normalise/lines';
import { rankSetsOf } from '../2-ranking/rank-sets';
import type { LayeredInput } from '../input';
import type { PreviousLayers } from '../previous-layers';
import { isLaidByHand } from './layers';

export function withHandRanks(input: LayeredInput, { layer }: PreviousLayers): LayeredInput {
  const { diagram, context } = input;
  const { nodes, hints } = diagram;
  const indexOf = indexById(nodes);
  const held = new Set([...nodes.keys()].filter((v) => isHeld(nodes[v])));
  // Where a rank set and the hand disagree, the one that spoke last decides.
  const ranks = (hints.ranks ?? []).map(({ kind, nodes: ids }) => {
    const members = ids.flatMap((id) => indexOf.get(id) ?? []);
    const known = members.filter((v) => layer[v] >= 0);
    const usual = layer[known.find((v) => !held.has(v)) ?? known[0]];
    const dissenters = known.filter((v) => held.has(v) && (kind !== 'same' || layer[v] !== usual));
    if (context.arranged?.haveRulesChanged) for (const v of dissenters) held.delete(v);
    return {
      kind,
      nodes: members.filter((v) => !held.has(v) || !dissenters.includes(v)).map((v) => nodes[v].spec.id),
    };
  });
  const rows = linesOf(
    Array.from(layer, (y) => ({ x: 0, y })),
    held,
    'y',
  );
  const aligned = rows.map((row) => ({ kind: 'same' as const, nodes: row.map((v) => nodes[v].spec.id) }));
  const sets = rankSetsOf({ ...diagram, hints: { ...hints, ranks: [...ranks, ...aligned] } });
  // An edge that the hand has laid level or against the flow stays so.
  const connections = input.connections.map((connection) => {
    const { edge, tail, head } = connection;
    const isTurned =
      isLaidByHand(diagram, edge) && layer[head] <= layer[tail] && (held.has(tail) || held.has(head));
    return isTurned ? { ...connection, free: true } : connection;
  });
  const firsts = rows.map(([v]) => sets.leader[v]);
  const handArcs = firsts
    .slice(1)
    .map((head, i) => ({ tail: firsts[i], head, length: 1, weight: 0 }))
    .filter(({ tail, head }) => tail !== head);
  return { ...input, sets, connections, handArcs };
}
