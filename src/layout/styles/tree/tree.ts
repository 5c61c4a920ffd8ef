import { isWithin, NO_NODE, type Diagram, type DiagramEdge } from '../../../model/diagram';
import type { Insets } from '../../../model/geometry';
import type { LayoutHints } from '../../../model/graph';
import type { LayoutContext, PlaceNodes } from '../../../model/phases';
import type { Direction } from '../../../model/style';
import { fitGroup } from '../../../normalise/groups';
import { levelsOf, type Level } from '../../shared/levels';
import { marginsOf, moveTo } from '../../shared/margins';
import { hasStarts } from '../../shared/starts';
import { isBranch, sortChildren, spanningForest, type Forest } from './forest';
import { drawFork, type Fork } from './forks';
import { placeInLayers, type Tree } from './layers';
import { placeRadially } from './radial';
import { shortenLooseEdges } from './siblings';
import { axisAcross, rootAtStart, sortByStarts } from './warm';

const OPPOSITE: Record<Direction, Direction> = { down: 'up', up: 'down', right: 'left', left: 'right' };

/** Draws the members of each group as a tree, from the innermost outwards; the group is then one large node. */
export const placeTree: PlaceNodes = (diagram, context) => {
  if (diagram.nodes.length === 0) return undefined;
  const margins = marginsOf(diagram);
  const root = diagram.nodes.findIndex(({ spec }) => spec.id === diagram.hints.root);
  const forks: Fork[][] = [];
  let done = 0;
  for (const level of levelsOf(diagram)) {
    context.progress('Placing nodes', done / diagram.nodes.length);
    const tree = treeOf(diagram, level, { margins, root }, context);
    const placed = diagram.hints.radial
      ? { centres: placeRadially(tree, context.edgeStyle === 'straight'), forks: [] }
      : placeInLayers(tree, growthOf(tree.forest, diagram.hints));
    level.nodes.forEach((node, item) => moveTo(diagram, node, placed.centres[item]));
    if (level.owner !== NO_NODE) fitGroup(diagram, diagram.nodes[level.owner]);
    forks.push(placed.forks);
    done += level.nodes.length;
  }
  if (context.edgeStyle === 'straight' || context.edgeStyle === 'polyline') return undefined;
  return new Map(
    forks
      .flat()
      .map((fork) => [
        fork.edge,
        drawFork(fork, context.edgeStyle, diagram.nodes[fork.edge.source] === fork.child),
      ]),
  );
};

/** A stated direction is that of the edges. Without one, the root is on top whichever way they point. */
function growthOf({ isInwards }: Forest, { direction }: LayoutHints): Direction {
  return direction && isInwards ? OPPOSITE[direction] : (direction ?? 'down');
}

function treeOf(
  diagram: Diagram,
  level: Level,
  { margins, root }: { margins: readonly Insets[]; root: number },
  context: LayoutContext,
): Tree {
  const { hints } = diagram;
  const nodes = level.nodes.map((node) => diagram.nodes[node]);
  const forest = spanningForest(nodes.length, level.links, {
    trustsOrder: !hints.radial,
    named: (component) => component.find((item) => isWithin(diagram, root, level.nodes[item])),
    earlier: (component, graph) =>
      context.continues ? rootAtStart(component, graph, nodes, hints) : undefined,
  });
  const branches = nodes.map((): DiagramEdge[] => []);
  for (const { edge, from, to } of level.links.filter((link) => isBranch(forest, link)))
    branches[forest.parent[to] === from ? to : from].push(edge);
  const loose = level.links.filter((link) => !isBranch(forest, link));
  const isWarm = hasStarts(nodes);
  if (!isWarm) shortenLooseEdges(forest, loose, hints.radial === true);
  // In a true tree that was drawn as one before, the order of the source is the stable one, and edits to it must show.
  if (isWarm && (context.arranged || !(context.continues && loose.length === 0)))
    sortByStarts(forest, nodes, hints);
  if (!hints.radial) sortChildren(forest, (item) => footOf(diagram, level, forest, item, branches[item][0]));
  return {
    forest,
    nodes,
    branches,
    hints,
    margins: level.nodes.map((node) => margins[node]),
    level: loose.filter(({ from, to }) => forest.depth[from] === forest.depth[to]),
  };
}

/** Where across its parent an item's edge starts. Children follow the order of ports, and of members in a group. */
function footOf(
  diagram: Diagram,
  level: Level,
  forest: Forest,
  item: number,
  edge?: DiagramEdge,
): number | undefined {
  if (!edge) return undefined;
  const axis = axisAcross(diagram.hints);
  const parent = level.nodes[forest.parent[item]];
  const [end, anchor] = isWithin(diagram, edge.source, parent)
    ? [edge.source, edge.sourceAnchor]
    : [edge.target, edge.targetAnchor];
  return Math.round(diagram.nodes[end][axis] + (anchor?.box[axis] ?? 0) - diagram.nodes[parent][axis]);
}
