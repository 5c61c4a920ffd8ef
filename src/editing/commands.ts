import { shiftTowardsStart } from '../layout/origin';
import { drawInStyle } from '../layout/pipeline';
import { editorConstraints } from '../layout/to-drawing';
import { hasMembers, NO_NODE, shiftDiagram, type DiagramNode } from '../model/diagram';
import type { Home } from '../model/diagram-state';
import type { ArrangeEdit } from '../model/edit';
import { boxOf, emptyBounds, extendByBox, type Box } from '../model/geometry';
import { inducedSubdiagram } from '../model/subdiagram';
import { carryRoutes, copyBoxes, forgetRoute } from '../normalise/carry';
import { fitGroup } from '../normalise/groups';
import { normalise } from '../normalise/normalise';
import { isHeap, removeNodeOverlaps } from '../normalise/separate';
import { NODE_GAP } from '../normalise/spacing';
import { constrain } from './constrain';
import { refuse, type EditContext } from './edit-context';
import { release, straighten } from './release';
import { tidy } from './tidy';

/** Compacted nodes stay far enough apart for an arrow to fit between them. */
const COMPACT_GAP = 22;
/** All in one step would make every pair of nodes collide. */
const COMPACT_STEP = 0.8;
const MAX_COMPACT_STEPS = 12;
const WORTHWHILE_SHRINKING = 0.98;

export function applyEdit(work: EditContext, edit: ArrangeEdit, home: Home): void {
  const { diagram } = work;
  switch (edit.kind) {
    case 'pin':
      for (const node of work.withMembers(edit.nodes)) diagram.nodes[node].pinned = edit.pinned;
      return;
    case 'align':
    case 'distribute':
    case 'order':
      return constrain(work, edit, home);
    case 'removeConstraint': {
      const rule = editorConstraints(diagram)[edit.index] ?? refuse('That rule is gone already.');
      diagram.constraints = diagram.constraints.filter((other) => other !== rule);
      return;
    }
    case 'release':
      return release(work, edit, home);
    case 'straighten':
      return straighten(work, edit.edges);
    case 'tidy':
      return tidy(work, home);
    case 'compact':
      return compact(work, home);
    case 'removeOverlaps':
      return removeOverlaps(work, home);
    case 'layOutSelection':
      return layOutSelection(work, edit.nodes, home);
  }
}

function compact(work: EditContext, home: Home): void {
  const { diagram, context, ordering } = work;
  tightenGroups(work, () => true);
  let box = boxRound(diagram.nodes);
  for (let step = 0; step < MAX_COMPACT_STEPS; step++) {
    normalise(diagram, context.edgeStyle, {
      gap: COMPACT_GAP,
      ordering,
      contraction: { centre: box, factor: COMPACT_STEP },
    });
    const before = box;
    box = boxRound(diagram.nodes);
    if (box.width * box.height > WORTHWHILE_SHRINKING * before.width * before.height) break;
  }
  work.complete(home);
}

/** The thesis's correction. Only positions that the file fixes can overlap, so it lets go of those. */
function removeOverlaps(work: EditContext, home: Home): void {
  const { diagram, context, ordering } = work;
  for (const part of [...diagram.nodes, ...diagram.edges]) part.fixed = false;
  if (isHeap(diagram)) {
    const before = copyBoxes(diagram);
    removeNodeOverlaps(diagram, NODE_GAP);
    carryRoutes(diagram, before, context.edgeStyle);
  }
  normalise(diagram, context.edgeStyle, { ordering });
  work.complete(home);
}

function layOutSelection(work: EditContext, ids: readonly string[], home: Home): void {
  const { diagram, context, ordering, style } = work;
  const chosen = work.withMembers(ids);
  const held = new Set([...chosen].filter((node) => !hasMembers(diagram.nodes[node])));
  if (held.size < 2) refuse('Select at least two nodes to lay out.');
  for (const node of chosen)
    if (diagram.nodes[node].parent !== NO_NODE) chosen.add(diagram.nodes[node].parent);

  const before = copyBoxes(diagram);
  const part = inducedSubdiagram(diagram, chosen);
  const plain = part.nodes.filter((node) => !hasMembers(node));
  const oldBox = boxRound(plain);
  for (const node of part.nodes) {
    Object.assign(node, { start: node.pinned ? { x: node.x, y: node.y } : undefined, fixed: false });
    if (node.outsideLabel) node.outsideLabel.placed = false;
  }
  part.edges.forEach(forgetRoute);
  drawInStyle(part, style, {}, context);
  if (plain.some((node) => node.pinned)) shiftTowardsStart(part);
  else shiftDiagram(part, oldBox.x - boxRound(plain).x, oldBox.y - boxRound(plain).y);
  part.copyBack();

  const isRedrawn = (edge: number): boolean =>
    chosen.has(diagram.edges[edge].source) && chosen.has(diagram.edges[edge].target);
  diagram.edges.forEach(
    (edge, index) => isRedrawn(index) && Object.assign(edge, { shaped: false, fixed: false }),
  );
  carryRoutes(diagram, before, context.edgeStyle, { isCarried: isRedrawn, checkObstacles: false });
  tightenGroups(work, (group) => chosen.has(group));
  normalise(diagram, context.edgeStyle, { held, ordering });
  work.markPlaced(held);
  const edges = home.edges.map((edge, index) => (isRedrawn(index) ? {} : edge));
  work.complete({ ...home, edges }, { held });
}

function tightenGroups({ diagram, context }: EditContext, isChosen: (group: number) => boolean): void {
  const before = copyBoxes(diagram);
  for (let index = diagram.nodes.length - 1; index >= 0; index--) {
    const group = diagram.nodes[index];
    if (!hasMembers(group) || !isChosen(index)) continue;
    fitGroup(diagram, group);
    group.resized = false;
  }
  carryRoutes(diagram, before, context.edgeStyle, { checkObstacles: false });
}

function boxRound(nodes: readonly DiagramNode[]): Box {
  const bounds = emptyBounds();
  for (const node of nodes) extendByBox(bounds, node);
  return boxOf(bounds);
}
