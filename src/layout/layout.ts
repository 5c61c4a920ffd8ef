// From a graph to its drawing: measures it, chooses the style, and runs the pipeline.
import type { Diagram } from '../model/diagram';
import type { Drawing } from '../model/drawing';
import type { Graph } from '../model/graph';
import type { LayoutContext } from '../model/phases';
import { withPulse } from '../model/pulse';
import { Random } from '../model/random';
import type { Style } from '../model/style';
import { buildDiagram } from './build';
import { checkOptions, type LayoutOptions } from './options';
import { moveToOrigin, stayNear } from './origin';
import { drawDiagram, drawInStyle } from './pipeline';
import { placingStyle, type Placer, type StyleRequest } from './placer';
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

function layOut(graph: Graph, options: LayoutOptions, progress: LayoutContext['progress']): Drawing {
  const style = options.style ?? graph.hints.style ?? 'auto';
  const ofFile = style === 'keep' ? graph.arrangement : undefined;
  const previous = options.previous ? followRenames(options.previous, graph) : ofFile;
  const diagram = buildDiagram(graph);
  const placer = placerFor(style, { graph, diagram, options, previous });
  const notes = new Set<string>();
  let edgeStyle = options.edges ?? placer.edgeStyle;
  drawDiagram(diagram, placer, options, {
    random: new Random(options.seed ?? DEFAULT_SEED),
    edgeStyle,
    continues: previous?.style === style,
    progress,
    note: (text) => void notes.add(text),
    straightened: () => void (edgeStyle = 'straight'),
  });
  const page = options.page ?? placer.page;
  const isInPlace = placer.keepsPositions ? previous !== undefined : page !== undefined;
  if (!isInPlace && previous) stayNear(graph, diagram);
  else if (!isInPlace) moveToOrigin(graph, diagram, 'always');
  return {
    ...toDrawing(graph, diagram, { style, edgeStyle }),
    ...(page && { page }),
    ...(placer.parts && { parts: [...placer.parts] }),
    ...(notes.size > 0 && { notes: [...notes] }),
  };
}

function placerFor(style: Style, request: StyleRequest): Placer {
  const { graph, diagram, options, previous } = request;
  const placeApart = (part: Diagram, context: LayoutContext): void =>
    drawInStyle(part, placingStyle(graph, previous), { ...options, page: undefined }, context);
  if (style === 'keep') return keepPlacer(request, placeApart);
  if (previous) startFrom(diagram, previous);
  // Whoever asks for another style than the file's own positions wants a fresh picture.
  else if (graph.hints.style === 'keep')
    for (const node of diagram.nodes) if (!node.pinned) node.start = undefined;
  return STYLE_TABLE[style](diagram, { ...options, previous });
}
