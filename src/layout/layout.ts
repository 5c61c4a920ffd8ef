// From a graph to its drawing: measures it, chooses the style, and runs a pipeline.
import { isArranged } from '../model/arrangement';
import type { Diagram } from '../model/diagram';
import type { Drawing } from '../model/drawing';
import type { Graph } from '../model/graph';
import type { LayoutContext } from '../model/phases';
import { withPulse, type Progress } from '../model/pulse';
import { Random } from '../model/random';
import { drawArranged } from './arranged/draw-arranged';
import { resumeArranged } from './arranged/resume';
import { buildDiagram } from './build';
import { checkOptions, type LayoutOptions } from './options';
import { moveToOrigin, stayNear } from './origin';
import { drawDiagram, drawInStyle } from './pipeline';
import { placingStyle, type Placer, type PlacingStyle, type StyleRequest } from './placer';
import { followRenames } from './renames';
import { startFrom } from './restore';
import { stretchDiagram } from './stretch';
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
  const isOwnStyle = options.previous && (options.holds || isArranged(options.previous));
  const style = options.style ?? (isOwnStyle ? options.previous?.style : graph.hints.style) ?? 'auto';
  const ofFile = style === 'keep' ? graph.arrangement : undefined;
  const previous = options.previous ? followRenames(options.previous, graph) : ofFile;
  const request = { graph, diagram: buildDiagram(graph), options, previous };
  const { diagram } = request;
  const placeApart = (part: Diagram, context: LayoutContext): void =>
    drawInStyle(
      part,
      placingStyle(graph, previous),
      { ...options, page: undefined },
      { ...context, continues: false },
    );
  const resumed = resumeArranged(request, style);
  const placer =
    style === 'keep' || resumed || options.holds
      ? keepPlacer(request, placeApart)
      : stylePlacer(style, request);
  const parts = resumed?.parts ?? placer.parts ?? (options.holds ? previous?.parts : undefined);
  const notes = new Set<string>();
  let edgeStyle = options.edges ?? resumed?.edgeStyle ?? placer.edgeStyle;
  const context: LayoutContext = {
    random: new Random(options.seed ?? DEFAULT_SEED),
    edgeStyle,
    continues: previous?.style === style,
    progress,
    note: (text) => void notes.add(text),
    straightened: () => void (edgeStyle = 'straight'),
  };
  if (resumed?.change) drawArranged(diagram, { ...resumed.change, parts, placeApart }, context);
  else drawDiagram(diagram, placer, options, context);
  const page = options.page ?? placer.page;
  if (!placer.keepsPositions && !page) stretchDiagram(graph, diagram, { ...context, edgeStyle });
  const isInPlace = placer.keepsPositions ? previous !== undefined : page !== undefined;
  if (resumed?.change?.changes.hasSpacingChanged || (!isInPlace && !previous))
    moveToOrigin(graph, diagram, 'always');
  else if (!isInPlace) stayNear(graph, diagram);
  return {
    ...toDrawing(graph, diagram, { style, edgeStyle }),
    ...(resumed && { arranged: resumed.basis }),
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
