import { components } from '../analysis/components';
import type { LayoutContext, PlaceNodes } from '../model/context';
import type { Diagram } from '../model/diagram';
import type { Size } from '../model/geometry';
import { subdiagram } from '../model/subdiagram';
import { pack } from '../packing/pack';
import { routeAndLabel, settleNodes } from './finish';
import { STYLE_TABLE, type PlacingStyle } from './styles';

export interface Packing {
  /** By default rows for a layered drawing of a few components, else polyominoes. */
  packing?: 'rows' | 'polyomino';
  /** The width over the height to pack the components to. */
  aspectRatio?: number;
  /** Pack the components onto pages of this size. */
  page?: Size;
}

/** In a graph of up to this many nodes, each component is worked on as if it stood alone. */
const FULL_EFFORT_NODES = 200;
const FEW_COMPONENTS = 8;
/** With more components that have edges, the lesser effort for each may show. */
const MANY_COMPONENTS = 500;
const COMPONENT_GAP = 24;
const DEFAULT_ASPECT_RATIO = 1.5;

/** Draws each component in the style, then packs the components together. */
export function drawInStyle(
  diagram: Diagram,
  style: PlacingStyle,
  options: Packing,
  context: LayoutContext,
  place: PlaceNodes = STYLE_TABLE[style].place,
): void {
  const { needsOnePiece } = STYLE_TABLE[style];
  const draw = (part: Diagram, partContext: LayoutContext): void => {
    place(part, partContext);
    settleNodes(part, partContext);
    routeAndLabel(part, partContext);
  };
  if (diagram.nodes.length === 0) return;
  const found = needsOnePiece?.(diagram) ? [] : components(diagram);
  const copies = found.length > 1 ? found.map(({ nodes, edges }) => subdiagram(diagram, nodes, edges)) : [];
  const parts = copies.length > 0 ? copies : [diagram];
  if (parts.filter(({ edges }) => edges.length > 1).length > MANY_COMPONENTS)
    context.note?.('The graph has so many separate parts that each was drawn with less effort.');
  let done = 0;
  for (const part of parts) {
    const progress = (phase: string, fraction: number): void =>
      context.progress(phase, (done + fraction * part.nodes.length) / diagram.nodes.length);
    const effort = Math.min(1, Math.max(part.nodes.length, FULL_EFFORT_NODES) / diagram.nodes.length);
    draw(part, { ...context, progress, effort });
    done += part.nodes.length;
  }
  const { page, aspectRatio = DEFAULT_ASPECT_RATIO } = options;
  if (parts.length === 1 && !page) return;
  context.progress('Packing', 0);
  const inRows = style === 'layered' && parts.length <= FEW_COMPONENTS;
  const method = options.packing ?? (inRows ? 'rows' : 'polyomino');
  // Shifting a part copies all its routes.
  const anchor = parts.reduce((a, b) => (b.edges.length > a.edges.length ? b : a));
  pack(parts, { method, aspectRatio, page, anchor, gap: COMPONENT_GAP });
  for (const copy of copies) copy.copyBack();
}
