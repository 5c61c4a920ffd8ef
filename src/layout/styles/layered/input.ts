import type { WeightedArc } from '../../../graph/adjacency';
import type { Diagram } from '../../../model/diagram';
import type { LayoutContext } from '../../../model/phases';
import { Frame } from '../../shared/frame';
import { rankSetsOf, type RankSets } from './2-ranking/rank-sets';
import { connectionsOf, type Connection } from './connections';

/** What all phases of the layered style read. */
export interface LayeredInput {
  diagram: Diagram;
  frame: Frame;
  context: LayoutContext;
  connections: readonly Connection[];
  sets: RankSets;
  /** They keep the layers of the nodes that the hand placed in their order. */
  handArcs?: readonly WeightedArc[];
}

export function layeredInput(diagram: Diagram, context: LayoutContext): LayeredInput {
  const frame = new Frame(diagram.hints.direction);
  return { diagram, frame, context, connections: connectionsOf(diagram), sets: rankSetsOf(diagram) };
}
