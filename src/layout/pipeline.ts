import type { Arrangement } from '../model/arrangement';
import type { LayoutContext } from '../model/context';
import { hasMembers, shiftDiagram, type Diagram } from '../model/diagram';
import { DRAWING_MARGIN, type Drawing } from '../model/drawing';
import type { Graph } from '../model/graph';
import { isPageSize } from '../model/page';
import { withPulse } from '../model/pulse';
import { Random } from '../model/random';
import { EDGE_STYLES, isOneOf, STYLES, type EdgeStyle, type Style } from '../model/style';
import { footprintOf } from '../packing/footprint';
import { AutoPlan, type AutoOptions } from './auto/auto';
import { buildDiagram } from './build';
import { routeAndLabel, shiftTowardsStart } from './finish';
import { keepArrangement, keepFilePositions } from './keep/keep';
import { followRenames } from './keep/renames';
import { startFrom } from './keep/restore';
import { drawInStyle, type Packing } from './place';
import { networkEdges, STYLE_TABLE, type PlacingStyle } from './styles';
import { toDrawing, withTitle } from './to-drawing';

export interface LayoutOptions extends Packing, AutoOptions {
  style?: Style;
  edges?: EdgeStyle;
  seed?: number;
  /** The style starts from it and stays close to it; `keep` holds it. */
  previous?: Arrangement;
  /** With `keep`: draw together where nodes of `previous` have gone. */
  closeGaps?: boolean;
  progress?: LayoutContext['progress'];
}

const DEFAULT_SEED = 1;

export function layout(graph: Graph, options: LayoutOptions = {}): Drawing {
  checkOptions(options);
  return withPulse(options.progress ?? ((): void => undefined), (progress) =>
    layOut(graph, options, progress),
  );
}

function layOut(graph: Graph, options: LayoutOptions, progress: LayoutContext['progress']): Drawing {
  const style = options.style ?? graph.hints.style ?? 'auto';
  const previous = options.previous
    ? followRenames(options.previous, graph)
    : style === 'keep'
      ? graph.arrangement
      : undefined;
  const diagram = buildDiagram(graph);
  if (style !== 'keep' && previous) startFrom(diagram, previous);
  else if (style !== 'keep' && graph.hints.style === 'keep') forgetStoredPositions(diagram);
  const plan = style === 'auto' ? new AutoPlan(diagram, { ...options, previous }) : undefined;
  const notes = new Set<string>();
  let isStraightened = false;
  const context: LayoutContext = {
    random: new Random(options.seed ?? DEFAULT_SEED),
    edgeStyle: options.edges ?? edgeStyleFor(diagram, style, previous, plan),
    continues: previous?.style === style,
    progress,
    note: (text) => void notes.add(text),
    straightened: () => void (isStraightened = true),
  };

  if (style === 'keep') {
    const placeApart = (part: Diagram): void =>
      drawInStyle(part, placingStyle(graph, previous), { ...options, page: undefined }, context);
    const withRoutes = context.edgeStyle === edgeStyleFor(diagram, style, previous);
    if (previous)
      keepArrangement(diagram, previous, { withRoutes, placeApart, closeGaps: options.closeGaps }, context);
    else keepFilePositions(diagram, { withRoutes: options.edges === undefined, placeApart }, context);
    routeAndLabel(diagram, context);
  } else {
    drawInStyle(diagram, style, options, context, plan?.place);
  }

  const page = options.page ?? (style === 'keep' ? previous?.page : undefined);
  const parts = plan?.parts ?? (previous === graph.arrangement ? previous?.parts : undefined);
  const isInPlace = style === 'keep' ? previous !== undefined : page !== undefined;
  if (!isInPlace && previous) stayNear(graph, diagram);
  else if (!isInPlace) moveToOrigin(graph, diagram, 'always');
  return {
    ...toDrawing(graph, diagram, { style, edgeStyle: isStraightened ? 'straight' : context.edgeStyle }),
    ...(page && { page }),
    ...(parts && { parts: [...parts] }),
    ...(notes.size > 0 && { notes: [...notes] }),
  };
}

function checkOptions({ style, edges, seed, aspectRatio, page }: LayoutOptions): void {
  if (style !== undefined && !isOneOf(STYLES, style)) {
    throw new RangeError(`Unknown style "${String(style)}": use ${STYLES.join(', ')}.`);
  }
  if (edges !== undefined && !isOneOf(EDGE_STYLES, edges)) {
    throw new RangeError(`Unknown edge style "${String(edges)}": use ${EDGE_STYLES.join(', ')}.`);
  }
  if (page && !isPageSize(page))
    throw new RangeError('Each side of a page must be from 72 to 14,400 points.');
  if (seed !== undefined && !Number.isFinite(seed)) throw new RangeError('The seed must be a number.');
  if (aspectRatio !== undefined && !(aspectRatio > 0 && aspectRatio < Infinity)) {
    throw new RangeError('The aspect ratio must be a positive number.');
  }
}

function edgeStyleFor(diagram: Diagram, style: Style, previous?: Arrangement, plan?: AutoPlan): EdgeStyle {
  if (style === 'keep') return previous?.edgeStyle ?? diagram.hints.edges ?? networkEdges(diagram);
  // A file's choice of edges was made for another style than this one, whose whole point is its edges.
  const ofFile = style === 'orthogonal' ? undefined : diagram.hints.edges;
  return ofFile ?? plan?.edgeStyle ?? STYLE_TABLE[style].edges(diagram);
}

/** The style for what has to be drawn afresh inside a kept arrangement. */
export function placingStyle(graph: Graph, previous?: Pick<Arrangement, 'style'>): PlacingStyle {
  const named = [previous?.style, graph.hints.style].find((style) => style !== undefined && style !== 'keep');
  return named ?? (graph.format === 'dot' && graph.directed ? 'layered' : 'auto');
}

/** Whoever asks for another style than the file's own positions wants a fresh picture. */
function forgetStoredPositions(diagram: Diagram): void {
  for (const node of diagram.nodes) if (!node.pinned) node.start = undefined;
}

function stayNear(graph: Graph, diagram: Diagram): void {
  const hasPins = diagram.nodes.some((node) => node.pinned && !hasMembers(node));
  shiftTowardsStart(diagram, (node) => node.pinned || !hasPins);
  if (!hasPins) moveToOrigin(graph, diagram, 'if beyond it');
}

function moveToOrigin(graph: Graph, diagram: Diagram, when: 'always' | 'if beyond it'): void {
  const { left, top } = withTitle(graph, footprintOf(diagram).bounds);
  const least = when === 'always' ? -Infinity : 0;
  shiftDiagram(diagram, Math.max(least, DRAWING_MARGIN - left), Math.max(least, DRAWING_MARGIN - top));
}
