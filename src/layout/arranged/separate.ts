// The separate phase of an arranged diagram: the hand's order and alignment are hard, and the rest gives way.

import type { Constraint } from '../../model/constraint';
import { hasMembers, type Diagram } from '../../model/diagram';
import { AXES, distance, extent, type Axis } from '../../model/geometry';
import type { Guides, LayoutContext } from '../../model/phases';
import { linesOf } from '../../normalise/lines';
import { normalise } from '../../normalise/normalise';
import { areNodesClear } from '../../normalise/separate';
import { handOrder, moveWithGuides } from '../shared/hand';
import { waysAside } from './make-way';
import type { Pieces } from './pieces';

const LABEL_MARGIN = 14;

export function separateArranged(
  diagram: Diagram,
  { untouched: rigid, redrawn }: Pieces,
  lineAxes: readonly Axis[],
  context: LayoutContext,
): void {
  const { nodes } = diagram;
  const plain = [...nodes.keys()].filter((v) => !hasMembers(nodes[v]));
  const wishes = waysAside(diagram, rigid, redrawn);
  for (const v of plain) {
    const { pinned, start, x, y } = nodes[v];
    if (pinned && start && distance(start, nodes[v]) > 0.01)
      wishes.set(v, { x: start.x - x, y: start.y - y });
  }
  const lengths = lineAxes.length === 1 ? [] : labelLengths(diagram);
  if (wishes.size + lengths.length + diagram.constraints.length === 0 && areNodesClear(diagram)) return;
  const wished = (v: number, axis: Axis): number => nodes[v][axis] + (wishes.get(v)?.[axis] ?? 0);
  const order = AXES.flatMap((axis) =>
    handOrder(diagram, (start) => start[axis])
      .filter(({ first, second, gap }) => wished(second, axis) - wished(first, axis) > gap - 0.5)
      .map(({ first, second, gap, exact }): Constraint => ({
        kind: 'order',
        axis,
        nodes: [nodes[first].spec.id, nodes[second].spec.id],
        gap,
        exact: exact && Math.abs(wished(second, axis) - wished(first, axis)) < 0.5,
      })),
  );
  const isRigid = new Set(rigid.flatMap((component) => component.nodes));
  const loose = plain.filter((v) => !isRigid.has(v) && !nodes[v].pinned);
  const guides: Guides = new Map(diagram.edges.flatMap((edge) => (edge.route ? [[edge, edge.route]] : [])));
  const bare = {
    ...diagram,
    edges: diagram.edges.map((edge) => ({ ...edge, route: undefined })),
    constraints: [...diagram.constraints, ...order, ...lengths],
  };
  const moved = moveWithGuides(diagram, guides, context.edgeStyle, () =>
    normalise(bare, 'straight', {
      wishes,
      heavy: new Set(plain.filter((v) => nodes[v].placed)),
      lines: lineAxes.map((axis) => ({ axis, lines: linesOf(nodes, loose, axis) })),
      rigid: rigid.map((component) => component.nodes.filter((v) => !hasMembers(nodes[v]))),
    }),
  );
  for (const edge of guides.keys()) edge.route = moved.get(edge);
}

/** A new or changed label gets the length of edge that it needs, along the axis on which the ends are further apart. */
function labelLengths({ nodes, edges }: Diagram): Constraint[] {
  return edges.flatMap(
    ({ touched, label, source, target, sourceArrowLength, targetArrowLength }): Constraint[] => {
      const [a, b] = [nodes[source], nodes[target]];
      if (!touched || !label || a === b || hasMembers(a) || hasMembers(b)) return [];
      const needed = (axis: Axis): number =>
        (extent(a, axis) + extent(b, axis)) / 2 +
        extent(label, axis) +
        sourceArrowLength +
        targetArrowLength +
        LABEL_MARGIN;
      const shareOf = (axis: Axis): number => Math.abs(a[axis] - b[axis]) / needed(axis);
      const axis = shareOf('x') > shareOf('y') ? 'x' : 'y';
      const [first, second] = a[axis] < b[axis] ? [a, b] : [b, a];
      return shareOf(axis) < 1
        ? [{ kind: 'order', axis, nodes: [first.spec.id, second.spec.id], gap: needed(axis) }]
        : [];
    },
  );
}
