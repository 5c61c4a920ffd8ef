// The label phase: rounds of placing labels, and of making room for those that found none.
import { labelItemsOf } from '../../labels/items';
import { LabelIndex } from '../../labels/label-index';
import { placeLabels } from '../../labels/place';
import { lastResort } from '../../labels/search';
import { BUDGET, STEPS } from '../../model/budgets';
import { hasMembers, type Diagram } from '../../model/diagram';
import { distance } from '../../model/geometry';
import type { LabelDiagram, LayoutContext } from '../../model/phases';
import { clearStoredLabels, divertEdges, pushNodes, spread } from './make-room';

const MAX_ROUNDS = 14;
/** Among more nodes and edges, even one round of making room takes too much memory. */
const MAX_SIZE_FOR_ROOM = 60_000;
const MAX_SPREAD = 3;
/** Straight edges may cross labels, so they are worth less room. */
const MAX_SPREAD_IF_STRAIGHT = 1.5;
/** When more than this share of many labels find no spot, local methods are of no use. */
const CROWDED = 0.25;
/** The whole drawing is not spread for less than this share. */
const WORTH_SPREADING = 0.015;

export const labelDiagram: LabelDiagram = (diagram, context) => {
  const items = labelItemsOf(diagram);
  if (items.length === 0) return;
  for (const { box } of items) {
    if (box.parkedAt && distance(box, box.parkedAt) === 0) box.placed = false;
    delete box.parkedAt;
  }
  clearStoredLabels(diagram, items, context);
  const methods = new RoomMaker(diagram, context);
  const forgivesLines = context.edgeStyle === 'straight';
  const isHuge = diagram.nodes.length + diagram.edges.length > MAX_SIZE_FOR_ROOM;
  if (isHuge && forgivesLines)
    context.note?.('There are so many edges that labels were placed without regard to them.');
  let work = isHuge ? BUDGET.labelRoom : 0;
  for (let round = 0; ; round++) {
    context.progress('Placing labels', round / (MAX_ROUNDS + 1));
    const labelIndex = new LabelIndex(diagram, items, isHuge && forgivesLines);
    const unplaced = placeLabels(labelIndex, forgivesLines && round === 0);
    if (unplaced.length === 0) return;
    work += labelIndex.work + STEPS.reroutedSegment * labelIndex.lines.segments.length;
    if (round < MAX_ROUNDS && work < BUDGET.labelRoom && methods.apply(labelIndex, unplaced)) continue;
    if (work >= BUDGET.labelRoom)
      context.note?.(
        'The graph is too large to make room for every label, so some stand apart from their edges or across others.',
      );
    for (const label of unplaced) {
      labelIndex.put(label, lastResort(labelIndex, label, forgivesLines));
    }
    return;
  }
};

/** Tries the gentle methods in turn, and spreads the drawing when they have had their chance. */
class RoomMaker {
  private readonly maySpread: boolean;
  private spreadSoFar: number = 1;
  private untried: (typeof pushNodes)[] = localMethods();

  constructor(
    private readonly diagram: Diagram,
    private readonly context: LayoutContext,
  ) {
    const plain = diagram.nodes.filter((node) => !hasMembers(node));
    const kept = plain.filter((node) => node.start && distance(node, node.start) < 0.01);
    this.maySpread =
      2 * kept.length <= plain.length && !diagram.nodes.some((node) => node.pinned || node.fixed);
  }

  /** Returns whether anything changed. */
  apply(labelIndex: LabelIndex, unplaced: readonly number[]): boolean {
    const share = unplaced.length / labelIndex.items.length;
    const limit = this.context.edgeStyle === 'straight' ? MAX_SPREAD_IF_STRAIGHT : MAX_SPREAD;
    const maySpread = this.maySpread && this.spreadSoFar < limit && share >= WORTH_SPREADING;
    if (!maySpread || share <= CROWDED || unplaced.length < 4) {
      for (let method = this.untried.shift(); method; method = this.untried.shift()) {
        if (method(labelIndex, unplaced, this.context)) return true;
      }
    }
    if (!maySpread) return false;
    const factor = 1.12 + 0.5 * share;
    this.spreadSoFar *= factor;
    this.untried = localMethods().slice(0, 2);
    spread(this.diagram, factor, this.context);
    return true;
  }
}

function localMethods(): (typeof pushNodes)[] {
  return [divertEdges, pushNodes, pushNodes, divertEdges, pushNodes];
}
