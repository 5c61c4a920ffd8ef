// The separate phase.
import { hasMembers, shiftNode } from '../model/diagram';
import { distance } from '../model/geometry';
import type { SeparateNodes } from '../model/phases';
import { carryRoutes, copyBoxes } from '../normalise/carry';
import { fitGroups } from '../normalise/groups';
import { normalise } from '../normalise/normalise';
import { areNodesClear, removeNodeOverlaps } from '../normalise/separate';
import { NODE_GAP } from '../normalise/spacing';
import { shiftTowardsStart } from './origin';

/** In larger graphs, checking the routes that a style drew would be a good part of the whole time. */
const MAX_CHECKED_EDGES = 1000;

/** Mends what a style left undone: overlaps, pins, constraints, and routes that touch a node. */
export const separateNodes: SeparateNodes = (diagram, context) => {
  const pins = diagram.nodes.flatMap((node) =>
    node.pinned && node.start && !hasMembers(node) ? [{ node, start: node.start }] : [],
  );
  if (pins.length > 0) shiftTowardsStart(diagram, (node) => node.pinned);
  const strayPins = pins.filter(({ node, start }) => distance(node, start) > 0.01);
  if (strayPins.length > 0 || !areNodesClear(diagram)) {
    const before = copyBoxes(diagram);
    for (const { node, start } of strayPins) shiftNode(node, start.x - node.x, start.y - node.y);
    fitGroups(diagram);
    removeNodeOverlaps(diagram, NODE_GAP / 2);
    carryRoutes(diagram, before, context.edgeStyle);
  } else if (diagram.constraints.length > 0) {
    normalise(diagram, context.edgeStyle);
  } else if (diagram.edges.length <= MAX_CHECKED_EDGES && diagram.edges.some((edge) => edge.route)) {
    carryRoutes(diagram, diagram.nodes, context.edgeStyle);
  }
};
