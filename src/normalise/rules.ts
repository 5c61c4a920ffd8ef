import type { Constraint } from '../model/constraint';
import { indexById, type Diagram } from '../model/diagram';
import type { Axis } from '../model/geometry';
import { centreOf, type Obstacle, type System } from './system';

/** Between two nodes of which one is kept above, or left of, the other. */
export const ORDER_CLEARANCE = 12;

/** Which of the diagram's constraints each of the solvers' constraints stands for. */
export type RuleIndex = Record<Axis, Map<number, Constraint>>;

export function addRules(system: System, diagram: Diagram, parts: readonly Obstacle[]): RuleIndex {
  const index: RuleIndex = { x: new Map(), y: new Map() };
  if (diagram.constraints.length === 0) return index;
  const nodeIndex = indexById(diagram.nodes);
  for (const rule of diagram.constraints) {
    const members = rule.nodes.flatMap((id, place) => {
      const node = nodeIndex.get(id);
      return node === undefined ? [] : [{ part: parts[node], place }];
    });
    for (const constraint of addRule(system, rule, members)) index[rule.axis].set(constraint, rule);
  }
  return index;
}

interface Member {
  part: Obstacle;
  place: number;
}

function addRule(system: System, rule: Constraint, members: readonly Member[]): number[] {
  const { axis } = rule;
  if (rule.kind === 'order' && members.length === 2) {
    const [first, second] = members.map(({ part }) => part);
    if (rule.gap === undefined || first.kind === 'group' || second.kind === 'group') {
      return [system.separate(axis, first[axis].high, second[axis].low, ORDER_CLEARANCE)];
    }
    return [system.separate(axis, centreOf(first[axis]), centreOf(second[axis]), rule.gap, rule.exact)];
  }
  // A group's centre is no variable of its own, so it cannot be tied.
  const tied = members.filter(({ part }) => part.kind === 'node');
  const offsetOf = ({ place }: Member): number =>
    rule.kind === 'align' ? (rule.offsets?.[place] ?? 0) : place * (rule.gap ?? 0);
  return tied.slice(1).map((next, i) => {
    const gap = offsetOf(next) - offsetOf(tied[i]);
    return system.separate(axis, centreOf(tied[i].part[axis]), centreOf(next.part[axis]), gap, true);
  });
}
