import type { Arrangement } from '../../../model/arrangement';
import { hasMembers, type Diagram } from '../../../model/diagram';
import { boxContains, isSameBox, type Box } from '../../../model/geometry';
import type { LayoutContext, PlaceNodes } from '../../../model/phases';
import { carryRoutes, copyBoxes } from '../../../normalise/carry';
import { fitGroup } from '../../../normalise/groups';
import { normalise } from '../../../normalise/normalise';
import { removeNodeOverlaps } from '../../../normalise/separate';
import { networkEdges, type Placer, type StyleRequest } from '../../placer';
import { restore } from '../../restore';
import { wishesToClose } from './gaps';
import { insertNewNodes } from './new-nodes';
import { useExactPositions, useScaledPositions } from './stored';

/** Between nodes of a network whose bare points were scaled. */
const POINT_GAP = 4;
/** Closing holes takes a pass over the nodes for each. */
const MAX_HOLES = 200;

export interface KeepOptions {
  /** Whether stored routes are of the kind that is wanted now. */
  withRoutes: boolean;
  placeApart: (part: Diagram, context: LayoutContext) => void;
  closeGaps?: boolean;
}

/** The keep style. `placeApart` draws what has neither a place nor a neighbour with one. */
export function keepPlacer(
  { graph, diagram, options, previous }: StyleRequest,
  placeApart: KeepOptions['placeApart'],
): Placer {
  const edgeStyle = previous?.edgeStyle ?? diagram.hints.edges ?? networkEdges(diagram);
  const place: PlaceNodes = (whole, context) => {
    const withRoutes = previous ? context.edgeStyle === edgeStyle : options.edges === undefined;
    if (previous)
      keepArrangement(whole, previous, { withRoutes, placeApart, closeGaps: options.closeGaps }, context);
    else keepFilePositions(whole, { withRoutes, placeApart }, context);
    return undefined;
  };
  const parts = previous === graph.arrangement ? previous?.parts : undefined;
  return { place, edgeStyle, keepsPositions: true, page: previous?.page, parts };
}

/** Holds what was arranged, and makes room for what is new or has grown. */
export function keepArrangement(
  diagram: Diagram,
  arrangement: Arrangement,
  options: KeepOptions,
  context: LayoutContext,
): void {
  const stored = restore(diagram, arrangement, options.withRoutes);
  const holes = holesIn(diagram, arrangement);
  const before = copyBoxes(diagram).map((box, index) => stored[index] ?? box);
  insertNewNodes(diagram, stored.map(Boolean), options.placeApart, context);
  diagram.nodes.forEach((node, index) => !stored[index] && (before[index] = { ...node }));
  const wishes = options.closeGaps ? wishesToClose(diagram, holes.slice(0, MAX_HOLES)) : undefined;
  for (const group of diagram.nodes.toReversed()) {
    const lostAMember = hasMembers(group) && !group.resized && holes.some((hole) => boxContains(group, hole));
    if (lostAMember) fitGroup(diagram, group);
  }
  for (const [index, node] of diagram.nodes.entries()) {
    node.fixed &&= node.width <= before[index].width + 0.02 && node.height <= before[index].height + 0.02;
  }
  carryRoutes(diagram, before, context.edgeStyle, { checkObstacles: false });
  const isSound = diagram.nodes.map(
    (node, index) => stored[index] !== undefined && isSameBox(stored[index], node),
  );
  normalise(diagram, context.edgeStyle, { wishes, isSound: (node) => isSound[node] });
}

/** The boxes of nodes that have gone since the arrangement was made. */
function holesIn(diagram: Diagram, arrangement: Arrangement): Box[] {
  const present = new Set(diagram.nodes.map((node) => node.spec.id));
  return arrangement.nodes.filter((node) => !node.absent && !present.has(node.id));
}

/** Holds the positions that the file stores. */
function keepFilePositions(diagram: Diagram, options: KeepOptions, context: LayoutContext): void {
  const isExact = diagram.hints.positions !== 'unscaled';
  const isPlaced = isExact ? useExactPositions(diagram, options.withRoutes) : useScaledPositions(diagram);
  insertNewNodes(diagram, isPlaced, options.placeApart, context);
  if (isExact) return normalise(diagram, context.edgeStyle);
  const before = copyBoxes(diagram);
  removeNodeOverlaps(diagram, POINT_GAP);
  carryRoutes(diagram, before, context.edgeStyle);
}
