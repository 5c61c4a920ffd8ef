// From a graph to its drawing: measures it, chooses the style, and runs a pipeline.
import { isArranged } from '../model/arrangement';
import type { Diagram } from '../model/diagram';
import type { Drawing } from '../model/drawing';
import type { Graph } from '../model/graph';
import type { LayoutContext } from '../model/phases';
import { withPulse, type Progress } from '../model/pulse';
import { Random } from '../model/random';
import { basisOf, changesSince } from './arranged/changes';
import { drawArranged } from './arranged/draw-arranged';
import { buildDiagram } from './build';
import { checkOptions, type LayoutOptions } from './options';
import { moveToOrigin, stayNear } from './origin';
import { drawDiagram, drawInStyle } from './pipeline';
import { placingStyle, type Placer, type PlacingStyle, type StyleRequest } from './placer';
import { followRenames } from './renames';
import { startFrom } from './restore';
import { keepPlacer } from './styles/keep/keep';
import { STYLE_TABLE } from './styles/table';
import { toDrawing } from './to-drawing';

const DEFAULT_SEED = 1;

export function layout(graph: Graph, options: LayoutOptions = {}): Drawing {
  checkOptions(options);
  return withPulse(options.progress ?? ((): void => undefined), (progress) =>
    layOut(graph, options, progress),
  );
}

function layOut(graph: Graph, options: LayoutOptions, progress: Progress): Drawing {
  const arrangement = options.previous && isArranged(options.previous) ? options.previous : undefined;
  const style = options.style ?? arrangement?.style ?? graph.hints.style ?? 'auto';
  const ofFile = style === 'keep' ? graph.arrangement : undefined;
  const previous = options.previous ? followRenames(options.previous, graph) : ofFile;
  const diagram = buildDiagram(graph);
  const basis =
    previous && isArranged(previous) && (style === previous.style || style === 'keep')
      ? basisOf(graph)
      : undefined;
  const changes = basis && previous && style !== 'keep' ? changesSince(previous, diagram, basis) : undefined;
  const request = { graph, diagram, options, previous };
  const placeApart = (part: Diagram, context: LayoutContext): void =>
    drawInStyle(
      part,
      placingStyle(graph, previous),
      { ...options, page: undefined },
      { ...context, continues: false },
    );
  const placer = style === 'keep' || changes ? keepPlacer(request, placeApart) : stylePlacer(style, request);
  const parts =
    changes && style === 'auto' ? STYLE_TABLE.auto(diagram, { ...options, previous }).parts : placer.parts;
  const notes = new Set<string>();
  let edgeStyle = options.edges ?? placer.edgeStyle;
  const context: LayoutContext = {
    random: new Random(options.seed ?? DEFAULT_SEED),
    edgeStyle,
    continues: previous?.style === style,
    progress,
    note: (text) => void notes.add(text),
    straightened: () => void (edgeStyle = 'straight'),
  };
  const mustRestyle = changes && (changes.count > 0 || edgeStyle !== placer.edgeStyle);
  if (mustRestyle && previous && style !== 'keep')
    drawArranged(diagram, { previous, changes, style, parts, placeApart }, context);
  else drawDiagram(diagram, placer, options, context);
  const page = options.page ?? placer.page;
  const isInPlace = placer.keepsPositions
    ? previous !== undefined && !changes?.hasSpacingChanged
    : page !== undefined;
  if (!isInPlace && previous && !changes) stayNear(graph, diagram);
  else if (!isInPlace) moveToOrigin(graph, diagram, 'always');
  return {
    ...toDrawing(graph, diagram, { style, edgeStyle }),
    ...(basis && { arranged: basis }),
    ...(page && { page }),
    ...(parts && { parts: [...parts] }),
    ...(notes.size > 0 && { notes: [...notes] }),
  };
}

function stylePlacer(style: PlacingStyle, { graph, diagram, options, previous }: StyleRequest): Placer {
  if (previous) startFrom(diagram, previous);
  // Whoever asks for another style than the file's own positions wants a fresh picture.
  else if (graph.hints.style === 'keep')
    for (const node of diagram.nodes) if (!node.pinned) node.start = undefined;
  return STYLE_TABLE[style](diagram, { ...options, previous });
}
