// Drawings that show what lies in which group, and take no notice of edges: Graphviz's osage and patchwork.
import { NO_NODE, shiftNode, type Diagram } from '../../../model/diagram';
import type { PlaceNodes } from '../../../model/phases';
import { fitGroup, fitGroups } from '../../../normalise/groups';
import { packArray } from '../../../packing/array';
import { packRows } from '../../../packing/rows';
import { levelsOf } from '../../shared/levels';
import { marginsOf, moveTo, sizeWithMargin } from '../../shared/margins';
import { treemapOf } from './treemap';

const GAP = 8;
/** Edges need a way between the nodes, and room for their arrowheads. */
const GAP_WITH_EDGES = 30;

export const placeTiled: PlaceNodes = (diagram) => {
  if (diagram.hints.tiling === 'treemap') placeTreemap(diagram);
  else placeArrays(diagram);
  return undefined;
};

function placeTreemap(diagram: Diagram): void {
  treemapOf(diagram.nodes).forEach(({ x, y }, v) => {
    const node = diagram.nodes[v];
    shiftNode(node, x - node.x, y - node.y);
  });
  fitGroups(diagram);
}

/** Packs the members of each group, from the innermost outwards; the group is then one large box. */
function placeArrays(diagram: Diagram): void {
  const margins = marginsOf(diagram);
  for (const { owner, nodes, links, exits } of levelsOf(diagram)) {
    const hasEdges = links.length + exits.length > 0;
    const packing = owner === NO_NODE ? diagram.hints.packing : diagram.nodes[owner].spec.packing;
    const { method, gap = hasEdges ? GAP_WITH_EDGES : GAP } = packing ?? {};
    const items = nodes.map((v) => ({
      ...sizeWithMargin(diagram.nodes[v], margins[v], 0),
      sortKey: diagram.nodes[v].spec.sortKey,
    }));
    const corners =
      method === 'rows' || method === 'polyomino'
        ? packRows(items, 1, gap)
        : packArray(items, typeof method === 'object' ? method : {}, gap);
    corners.forEach(({ x, y }, i) =>
      moveTo(diagram, nodes[i], { x: x + items[i].width / 2, y: y + items[i].height / 2 }),
    );
    if (owner !== NO_NODE) fitGroup(diagram, diagram.nodes[owner]);
  }
}
