import type { PlaceNodes } from '../model/context';
import type { Diagram } from '../model/diagram';
import type { EdgeStyle, Style } from '../model/style';
import { placeCircular } from './circular/circular';
import { placeAuto } from './auto/auto';
import { needsOnePiece } from './forces/options';
import { placeLayered } from './layered/layered';
import { placeOrganic } from './organic/organic';
import { placeOrthogonal } from './orthogonal/orthogonal';
import { placeStress } from './stress/stress';
import { placeTree } from './tree/tree';

export type PlacingStyle = Exclude<Style, 'keep'>;

export interface StyleEntry {
  place: PlaceNodes;
  /** The kind of edge that suits it, where neither the user nor the file chose one. */
  edges(diagram: Diagram): EdgeStyle;
  /** Whether the components must be placed together, and not apart and then packed. */
  needsOnePiece?(diagram: Diagram): boolean;
}

/** Past this many, lines that swerve round nodes only blur a network's shape. */
const MAX_ROUTED_EDGES = 400;

export function networkEdges({ edges }: Diagram): EdgeStyle {
  return edges.length <= MAX_ROUTED_EDGES ? 'spline' : 'straight';
}

export const STYLE_TABLE: Record<PlacingStyle, StyleEntry> = {
  auto: { place: placeAuto, edges: networkEdges, needsOnePiece },
  layered: { place: placeLayered, edges: () => 'spline' },
  orthogonal: { place: placeOrthogonal, edges: () => 'orthogonal' },
  organic: { place: placeOrganic, edges: networkEdges, needsOnePiece },
  circular: { place: placeCircular, edges: networkEdges },
  tree: { place: placeTree, edges: (diagram) => (diagram.hints.radial ? networkEdges(diagram) : 'spline') },
  stress: { place: placeStress, edges: networkEdges, needsOnePiece },
};
