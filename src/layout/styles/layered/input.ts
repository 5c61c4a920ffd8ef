import type { Diagram } from '../../../model/diagram';
import type { LayoutContext } from '../../../model/phases';
import { rankSetsOf, type RankSets } from './2-ranking/rank-sets';
import { connectionsOf, type Connection } from './connections';
import { Frame } from './frame';

/** What all phases of the layered style read. */
export interface LayeredInput {
  diagram: Diagram;
  frame: Frame;
  context: LayoutContext;
  connections: readonly Connection[];
  sets: RankSets;
}

export function layeredInput(diagram: Diagram, context: LayoutContext): LayeredInput {
  const frame = new Frame(diagram.hints.direction);
  return { diagram, frame, context, connections: connectionsOf(diagram), sets: rankSetsOf(diagram) };
}
