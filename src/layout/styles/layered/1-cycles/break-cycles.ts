// Cycle breaking: the edges of a feedback arc set are reversed.
import type { WeightedArc } from '../../../../graph/adjacency';
import { feedbackArcOrder } from '../../../../graph/feedback-arc-set';
import { hasMembers, isWithin, type Diagram } from '../../../../model/diagram';
import type { Extreme, RankSets } from '../2-ranking/rank-sets';
import type { Connection } from '../connections';
import type { LayeredInput } from '../input';
import type { PreviousLayers } from '../previous-layers';

/** The edges and the extreme rank sets, as arcs without a cycle between leaders. */
export function breakCycles(
  { diagram, connections, sets, handArcs = [] }: LayeredInput,
  previous?: PreviousLayers,
): WeightedArc[] {
  const { leader, extremes } = sets;
  const arcs = connections
    .filter(({ tail, head, free }) => !free && leader[tail] !== leader[head])
    .map(({ tail, head, minLength, weight }) => ({
      tail: leader[tail],
      head: leader[head],
      length: minLength,
      weight,
    }));
  for (const extreme of extremes) {
    for (const arc of arcs) if (opposes(diagram, arc, extreme)) reverse(arc);
  }
  const all = arcs.concat(extremes.flatMap((extreme) => extremeArcs(diagram, leader, extreme)));
  const place = feedbackArcOrder(
    leader.length,
    all.concat(
      entranceArcs(diagram, connections, sets),
      handArcs.map((arc) => ({ ...arc, weight: Infinity })),
    ),
    previous?.layer,
  );
  for (const arc of all) if (place[arc.tail] > place[arc.head]) reverse(arc);
  return all.concat(handArcs.filter(({ tail, head }) => place[tail] < place[head]));
}

/**
 * An edge that stops at a group's border, and ends at a member that has no other business there, is meant for the whole
 * group. These arcs lead on from such members to the others, so that a circle of groups is seen as one, and broken.
 */
function entranceArcs(
  { nodes, edges }: Diagram,
  connections: readonly Connection[],
  { leader, isAtTop }: RankSets,
): WeightedArc[] {
  const entrances = new Set(
    connections
      .filter(
        ({ edge, head, free }) => !free && isAtTop[head] && edges[edge].targetGroup === nodes[head].parent,
      )
      .map(({ head }) => head),
  );
  const arcs = [...entrances].map((tail) => ({
    tail,
    head: nodes[tail].parent,
    length: 0,
    weight: Infinity,
  }));
  const isEntered = new Set(arcs.map(({ head }) => head));
  nodes.forEach(({ parent }, v) => {
    if (!isEntered.has(parent) || isAtTop[v]) return;
    isEntered.add(v);
    arcs.push({ tail: parent, head: leader[v], length: 0, weight: Infinity });
  });
  return arcs;
}

function reverse(arc: WeightedArc): void {
  [arc.tail, arc.head] = [arc.head, arc.tail];
}

function opposes(diagram: Diagram, arc: WeightedArc, { leader, side, scope }: Extreme): boolean {
  const [end, other] = side < 0 ? [arc.head, arc.tail] : [arc.tail, arc.head];
  return end === leader && isWithin(diagram, other, scope);
}

function extremeArcs(diagram: Diagram, leader: Int32Array, extreme: Extreme): WeightedArc[] {
  return diagram.nodes.flatMap((node, v) => {
    if (hasMembers(node) || leader[v] === extreme.leader || !isWithin(diagram, v, extreme.scope)) return [];
    const [tail, head] = extreme.side < 0 ? [extreme.leader, leader[v]] : [leader[v], extreme.leader];
    return { tail, head, length: extreme.alone ? 1 : 0, weight: 0 };
  });
}
