// Picks the side of a node on which its loops have room.
import type { Diagram, DiagramEdge } from '../../../model/diagram';
import {
  boundsOf,
  boundsOfPoints,
  boxContains,
  boxesOverlap,
  boxOf,
  extendByBox,
  type Box,
} from '../../../model/geometry';
import { flatten } from '../../../model/route';
import type { EdgeStyle } from '../../../model/style';
import { dot, headingOf } from '../../../model/vector';
import type { Obstacles } from '../../1-obstacles/obstacles';
import { isLoop } from '../../2-ends/ends';
import { OUTWARDS, sideFacing, type Side } from '../../2-ends/sides';
import { drawLoops, type Loop } from './loops';

const PREFERRED_SIDES: readonly Side[] = ['right', 'top', 'left', 'bottom'];
const SCALES = [1, 0.6, 0.3, 0.1];

/** Ever smaller loops; then the same without ports, as a port may be walled in by a node that touches it. */
function* attempts(diagram: Diagram, loops: readonly number[]): Generator<[Diagram, number]> {
  for (const scale of SCALES) yield [diagram, scale];
  const edges = [...diagram.edges];
  for (const loop of loops)
    edges[loop] = { ...edges[loop], sourceAnchor: undefined, targetAnchor: undefined };
  for (const scale of SCALES) yield [{ ...diagram, edges }, scale];
}

/** The box round loops and their labels. */
export function boxRound(loops: readonly DiagramEdge[]): Box | undefined {
  const points = loops.flatMap(({ route, spec }) => (route && !spec.invisible ? flatten(route, 1) : []));
  if (points.length === 0) return undefined;
  const bounds = boundsOfPoints(points);
  for (const { label } of loops) if (label?.placed) extendByBox(bounds, label);
  return boxOf(bounds);
}

/** `incident` lists all edges of the loops' node. Loops that have routes stay on their side if they can. */
export function fitLoops(
  obstacles: Obstacles,
  loops: readonly number[],
  incident: readonly number[],
  edgeStyle: EdgeStyle,
): Loop[] {
  const { diagram } = obstacles;
  const { source, route: old } = diagram.edges[loops[0]];
  const node = diagram.nodes[source];
  const headings = incident.flatMap((index) => {
    const edge = diagram.edges[index];
    if (isLoop(edge) || edge.spec.invisible) return [];
    const leaves = edge.source === source;
    const tip = edge.route?.points.at(leaves ? 0 : -1);
    return headingOf(
      node,
      tip && boxContains(node, tip, 1) ? tip : diagram.nodes[leaves ? edge.target : edge.source],
    );
  });
  const oldSide = old && sideFacing(headingOf(old.points[0], old.points[old.points.length >> 1]));
  const crowding = (side: Side): number =>
    headings.reduce(
      (sum, heading) => sum + Math.max(0, dot(heading, OUTWARDS[side]) - 0.6),
      side === oldSide ? -1 : 0,
    );
  const sides = PREFERRED_SIDES.toSorted((a, b) => crowding(a) - crowding(b));

  const isClear = ({ route }: Loop, i: number, avoidsGroups: boolean): boolean =>
    obstacles.isClear(flatten(route), { edge: loops[i], clearance: 1, avoidsGroups, ignored: [source] });
  const hasLabelRoom = ({ label }: Loop): boolean =>
    !label ||
    obstacles
      .within(boundsOf(label))
      .every((other) => !obstacles.isSolid(other) || !boxesOverlap(label, obstacles.shapes[other]));
  for (const [variant, scale] of attempts(diagram, loops)) {
    const choices = sides.map((side) => drawLoops(variant, loops, edgeStyle, side, scale));
    const choice =
      choices.find((drawn) => drawn.every((loop, i) => isClear(loop, i, true) && hasLabelRoom(loop))) ??
      choices.find((drawn) => drawn.every((loop, i) => isClear(loop, i, false)));
    if (choice) return choice;
  }
  return drawLoops(diagram, loops, edgeStyle, sides[0]);
}
