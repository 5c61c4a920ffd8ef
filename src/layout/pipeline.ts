// The pipeline. `model/phases.ts` says what each phase needs, what it may change and what it returns.
import type { Diagram } from '../model/diagram';
import type { LayoutContext } from '../model/phases';
import { followGuides, routeEdges } from '../routing/router';
import { packComponents, splitComponents } from './components';
import { labelDiagram } from './labelling/label-diagram';
import type { Packing } from './options';
import type { Placer, PlacingStyle } from './placer';
import { separateNodes } from './separate';
import { STYLE_TABLE } from './styles/table';

/** Draws each component in the style, then packs the components together. */
export function drawDiagram(diagram: Diagram, placer: Placer, packing: Packing, whole: LayoutContext): void {
  const drawings = splitComponents(diagram, placer, whole);
  for (const { part, context } of drawings) {
    followGuides(placer.place(part, context));
    if (!placer.keepsPositions) separateNodes(part, context);
    const edgeStyle = routeEdges(part, context);
    labelDiagram(part, { ...context, edgeStyle });
  }
  packComponents(drawings, placer, packing, whole);
}

/** For a part of a larger drawing. */
export function drawInStyle(
  diagram: Diagram,
  style: PlacingStyle,
  packing: Packing,
  context: LayoutContext,
): void {
  drawDiagram(diagram, STYLE_TABLE[style](diagram), packing, context);
}
