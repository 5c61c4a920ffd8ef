import type { Diagram } from '../../model/diagram';
import type { PartStyle } from '../../model/parts';
import type { PlaceNodes } from '../../model/phases';
import type { AutoOptions } from '../options';
import { lineAxesOf, networkEdges, type Placer, type PlacingStyle } from '../placer';
import { needsOnePiece } from '../shared/forces/options';
import { returnToHand } from '../shared/hand';
import { AutoPlan } from './auto/auto';
import { placeCircular } from './circular/circular';
import { placeLayered } from './layered/layered';
import { sharesLayers } from './layered/shared-layers';
import { placeOrganic } from './organic/organic';
import { insertOrthogonally, placeOrthogonal } from './orthogonal/orthogonal';
import { placeStress } from './stress/stress';
import { placeTiled } from './tiled/tiled';
import { placeTree } from './tree/tree';

/** One entry for each style that places nodes. */
export const STYLE_TABLE: Record<PlacingStyle, (diagram: Diagram, options?: AutoOptions) => Placer> = {
  auto: (diagram, options) => {
    if (diagram.hints.tiling) return tiledPlacer(diagram);
    const { place, parts, edgeStyle } = new AutoPlan(diagram, options);
    return { ...forcePlacer(diagram, place), edgeStyle: diagram.hints.edges ?? edgeStyle, parts };
  },
  layered: (diagram) => ({
    place: placeLayered,
    edgeStyle: diagram.hints.edges ?? 'spline',
    packsInRows: true,
    needsOnePiece: sharesLayers(diagram),
  }),
  // A file's choice of edges was made for another style than this one, whose whole point is its edges.
  orthogonal: () => ({ place: placeOrthogonal, edgeStyle: 'orthogonal' }),
  organic: (diagram) => forcePlacer(diagram, placeOrganic),
  stress: (diagram) => forcePlacer(diagram, placeStress),
  circular: (diagram) => ({ place: placeCircular, edgeStyle: diagram.hints.edges ?? networkEdges(diagram) }),
  tree: (diagram) => ({
    place: placeTree,
    edgeStyle: diagram.hints.edges ?? (diagram.hints.radial ? networkEdges(diagram) : 'spline'),
  }),
};

function forcePlacer(diagram: Diagram, place: PlaceNodes): Placer {
  return {
    place,
    edgeStyle: diagram.hints.edges ?? networkEdges(diagram),
    needsOnePiece: needsOnePiece(diagram),
  };
}

function tiledPlacer(diagram: Diagram): Placer {
  const { tiling, edges = networkEdges(diagram) } = diagram.hints;
  return { place: placeTiled, edgeStyle: tiling === 'treemap' ? 'straight' : edges, needsOnePiece: true };
}

/** How each style places a component of a hand arrangement again. It starts with all nodes where they were. */
export const ARRANGED_STYLES: Record<PartStyle | 'orthogonal' | 'tiled', PlaceNodes> = {
  tiled: (diagram, context) => returnToHand(diagram, placeTiled(diagram, context), context),
  layered: placeLayered,
  orthogonal: insertOrthogonally,
  organic: placeOrganic,
  stress: placeStress,
  circular: (diagram, context) => returnToHand(diagram, placeCircular(diagram, context), context),
  tree: (diagram, context) =>
    returnToHand(
      diagram,
      placeTree({ ...diagram, hints: { ...diagram.hints, radial: false } }, context),
      context,
      lineAxesOf('layered', diagram.hints)[0],
    ),
  radial: (diagram, context) =>
    returnToHand(
      diagram,
      placeTree({ ...diagram, hints: { ...diagram.hints, radial: true } }, context),
      context,
    ),
};
