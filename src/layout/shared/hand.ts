// What the hand meant, in the terms that every style uses.
import { breadthFirstTree } from '../../graph/breadth-first';
import {
  hasMembers,
  incidentEdges,
  isHeld,
  labelsOf,
  shiftNode,
  type Diagram,
  type DiagramNode,
} from '../../model/diagram';
import { AXES, distance, type Axis, type Point } from '../../model/geometry';
import { quantile } from '../../model/lists';
import type { Guides, LayoutContext } from '../../model/phases';
import { pulse } from '../../model/pulse';
import type { EdgeStyle } from '../../model/style';
import { copyBoxes } from '../../normalise/carry';
import { fitGroups } from '../../normalise/groups';
import { linesOf } from '../../normalise/lines';
import { endNode, ENDS } from '../../routing/2-ends/ends';
import { carryLabels } from '../../routing/5-editing/carry-labels';
import { followEnds } from '../../routing/5-editing/deform';

/** Placed nodes that were further apart on an axis stay at least this far apart. */
export const LEAST_ORDER_GAP = 8;

/** `second` stays at least `gap` beyond `first`, or with `exact` just that far. */
export interface HandOrder {
  first: number;
  second: number;
  gap: number;
  exact: boolean;
}

/** A chain that keeps the order and the alignment of the placed nodes. `at` gives their places on one axis. */
export function handOrder({ nodes }: Diagram, at: (start: Point) => number): HandOrder[] {
  const held = nodes
    .flatMap((node, index) => (isHeld(node) && node.start ? { index, at: at(node.start) } : []))
    .sort((a, b) => a.at - b.at);
  return held.slice(1).map((next, i) => {
    const apart = next.at - held[i].at;
    return {
      first: held[i].index,
      second: next.index,
      gap: Math.min(apart, LEAST_ORDER_GAP),
      exact: apart < 0.5,
    };
  });
}

/** Guides stay on their nodes while `move` moves those. A guide that cannot follow is dropped. */
export function moveWithGuides(
  diagram: Diagram,
  guides: Guides,
  edgeStyle: EdgeStyle,
  move: () => void,
): Guides {
  const before = copyBoxes(diagram);
  move();
  const moved: Guides = new Map();
  for (const [edge, guide] of guides) {
    const route = followEnds(
      diagram,
      edge,
      guide,
      ENDS.map((end) => before[endNode(edge, end)]),
      edgeStyle,
    );
    if (route) moved.set(edge, route);
    if (route && route !== guide)
      carryLabels(
        { ...edge, route },
        guide,
        labelsOf(edge).map((label) => ({ ...label })),
      );
  }
  return moved;
}

/**
 * For a style that knows nothing of the hand, once it has placed the nodes: the drawing goes to where it was, the
 * placed nodes return to their places, and each new node goes along with its neighbours.
 */
export function returnToHand(
  diagram: Diagram,
  guides: Guides | undefined,
  { edgeStyle, arranged }: LayoutContext,
  rowAxis?: Axis,
): Guides {
  return moveWithGuides(diagram, guides ?? new Map(), edgeStyle, () => {
    const { nodes, edges } = diagram;
    const known = [...nodes.keys()].filter((v) => nodes[v].start && !hasMembers(nodes[v]));
    const returns = (node: DiagramNode): boolean => isHeld(node) && (node.pinned || !arranged?.isTidy);
    const free = known.filter((v) => !returns(nodes[v]));
    const wayHome = (v: number): Point => ({
      x: (nodes[v].start?.x ?? 0) - nodes[v].x,
      y: (nodes[v].start?.y ?? 0) - nodes[v].y,
    });
    const ways = (free.length > 0 ? free : known).map(wayHome);
    const common = {
      x: quantile(
        ways.map(({ x }) => x),
        0.5,
      ),
      y: quantile(
        ways.map(({ y }) => y),
        0.5,
      ),
    };
    const shifts = nodes.map((node, v) => (returns(node) ? wayHome(v) : common));
    for (const line of rowAxis
      ? linesOf(
          nodes.map((node) => node.start ?? node),
          known,
          rowAxis,
        )
      : []) {
      const mate = line.find((v) => !returns(nodes[v]));
      if (mate === undefined || !rowAxis) continue;
      for (const v of line.filter((each) => returns(nodes[each]) && !nodes[each].pinned))
        shifts[v] = { ...shifts[v], [rowAxis]: nodes[mate][rowAxis] + common[rowAxis] - nodes[v][rowAxis] };
    }
    // Without rows, a placed node goes along with the free one nearest to it, or a growing ring would leave it behind.
    const startOf = (v: number): Point => nodes[v].start ?? nodes[v];
    for (const v of rowAxis || free.length === 0
      ? []
      : known.filter((each) => returns(nodes[each]) && !nodes[each].pinned)) {
      pulse(free.length);
      const mate = free.reduce((a, b) =>
        distance(startOf(b), startOf(v)) < distance(startOf(a), startOf(v)) ? b : a,
      );
      shifts[v] = {
        x: shifts[v].x + common.x - wayHome(mate).x,
        y: shifts[v].y + common.y - wayHome(mate).y,
      };
    }
    // They go along only on an axis on which that keeps their order and alignment.
    for (const axis of AXES) {
      const endOf = (v: number): number => nodes[v][axis] + shifts[v][axis];
      const isBroken = ({ first, second, gap, exact }: HandOrder): boolean =>
        endOf(second) - endOf(first) < gap - 0.5 || (exact && endOf(second) - endOf(first) > gap + 0.5);
      if (handOrder(diagram, (start) => start[axis]).some(isBroken))
        for (const v of known) if (returns(nodes[v])) shifts[v] = { ...shifts[v], [axis]: wayHome(v)[axis] };
    }
    const incident = incidentEdges(diagram);
    const neighbours = (v: number): number[] =>
      incident[v].map((edge) => edges[edge].source + edges[edge].target - v);
    for (const [v, from] of breadthFirstTree(known, neighbours)) shifts[v] = shifts[from];
    nodes.forEach((node, v) => shiftNode(node, shifts[v].x, shifts[v].y));
    fitGroups(diagram);
  });
}
