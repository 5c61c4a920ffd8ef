// Takes a diagram apart into what can be drawn apart, and packs the drawings together.
import { components } from '../analysis/components';
import type { Diagram } from '../model/diagram';
import type { LayoutContext } from '../model/phases';
import { subdiagram, type Subdiagram } from '../model/subdiagram';
import { pack } from '../packing/pack';
import type { Packing } from './options';
import type { Placer } from './placer';

/** In a graph of up to this many nodes, each component is worked on as if it stood alone. */
const FULL_EFFORT_NODES = 200;
const FEW_COMPONENTS = 8;
/** With more components that have edges, the lesser effort for each may show. */
const MANY_COMPONENTS = 500;
const COMPONENT_GAP = 24;
const LEAST_GAP = 1;
const DEFAULT_ASPECT_RATIO = 1.5;

export interface ComponentDrawing {
  part: Diagram | Subdiagram;
  /** With its share of the effort and of the progress. */
  context: LayoutContext;
}

export function splitComponents(
  diagram: Diagram,
  placer: Placer,
  context: LayoutContext,
): ComponentDrawing[] {
  if (placer.keepsPositions) return [{ part: diagram, context }];
  const total = diagram.nodes.length;
  if (total === 0) return [];
  const found = placer.needsOnePiece ? [] : components(diagram);
  const parts =
    found.length > 1 ? found.map(({ nodes, edges }) => subdiagram(diagram, nodes, edges)) : [diagram];
  if (parts.filter(({ edges }) => edges.length > 1).length > MANY_COMPONENTS)
    context.note?.('The graph has so many separate parts that each was drawn with less effort.');
  let done = 0;
  return parts.map((part) => {
    const before = done;
    done += part.nodes.length;
    const progress = (phase: string, fraction: number): void =>
      context.progress(phase, (before + fraction * part.nodes.length) / total);
    const effort = Math.min(1, Math.max(part.nodes.length, FULL_EFFORT_NODES) / total);
    return { part, context: { ...context, progress, effort } };
  });
}

/** Needs finished drawings. It moves each as a whole, and writes them back to the diagram that they came from. */
export function packComponents(
  drawings: readonly ComponentDrawing[],
  placer: Placer,
  { packing, page, aspectRatio = DEFAULT_ASPECT_RATIO }: Packing,
  context: LayoutContext,
): void {
  const parts = drawings.map(({ part }) => part);
  if (placer.keepsPositions || parts.length < (page ? 1 : 2)) return;
  context.progress('Packing', 0);
  const { packing: ofFile = {}, stretch } = parts[0].hints;
  const asked = packing ?? (ofFile.method === 'none' ? undefined : ofFile.method);
  const method = asked ?? (placer.packsInRows && parts.length <= FEW_COMPONENTS ? 'rows' : 'polyomino');
  // Shifting a part copies all its routes.
  const anchor = parts.reduce((a, b) => (b.edges.length > a.edges.length ? b : a));
  pack(parts, {
    method,
    aspectRatio: stretch?.ratio ? 1 / stretch.ratio : aspectRatio,
    page,
    anchor,
    gap: Math.max(LEAST_GAP, ofFile.gap ?? COMPONENT_GAP),
  });
  for (const part of parts) if ('copyBack' in part) part.copyBack();
}
