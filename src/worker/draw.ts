import { arrangementOf } from '../editing/arrangement';
import { isFolded, shownStart, unfoldedStart, withDrawing } from '../editing/lens/layers';
import { resizes } from '../editing/lens/show';
import { layout } from '../layout/layout';
import type { Packing } from '../layout/options';
import type { Arrangement } from '../model/arrangement';
import type { Drawing } from '../model/drawing';
import type { Graph } from '../model/graph';
import { standsApart } from '../model/lens';
import { PAGE_SIZE_HELP, parsePageSize } from '../model/page';
import { encode } from '../protocol/encoded';
import type { Choices, Snapshot } from '../protocol/snapshot';
import type { Diagnosis, Drawn, JobInput, PackingSettings } from '../protocol/worker';
import { decodeArrangement, encodeArrangement } from './arrangement-bytes';
import { factsOf, haveSameShape, recolored, viewKeyOf, withoutArrangement } from './lens-views';
import { choicesThatHold, layoutKeyOf, planArranged, planUnarranged, type LayoutStart } from './plan';
import type { ReadFile } from './reader';
import type { Task } from './task';
import { userModelAt } from './user-model';

type Run = (graph: Graph, plan: LayoutStart) => Drawing;

interface Result {
  drawing: Drawing;
  choices?: Choices;
  /** Absent where it stays as it is. */
  arrangement?: Arrangement;
}

export function draw(file: ReadFile, input: JobInput<'draw'>, task: Task): Drawn {
  const { choices, arrangement, picture, pictureState } = input.snapshot;
  const isApart = standsApart(input.source);
  const snapshot = isApart
    ? withoutArrangement(input.snapshot)
    : { ...input.snapshot, pictureState: pictureState === 'newLens' ? 'unchanged' : pictureState };
  const drawn = drawSnapshot(file, { ...input, snapshot }, task);
  // The host keeps a snapshot, with its picture's state, until it is given a drawing.
  const drawing = drawn.drawing ?? (pictureState === 'unchanged' ? undefined : picture?.drawing);
  return { arrangement, ...drawn, drawing, lens: file.lens, ...(isApart && { choices }) };
}

function drawSnapshot(
  file: ReadFile,
  { source, snapshot, aspectRatio, settings = {}, modelPath }: JobInput<'draw'>,
  task: Task,
): Drawn {
  const { graph, whole, textDigest, reading, lens } = file;
  const { selector, stamp, problems: modelProblems } = userModelAt(modelPath);
  const { packing, warnings } = packingOf(settings, aspectRatio);
  const problems = [...reading.problems, ...modelProblems, ...warnings];
  task.send({ type: 'reading', reading: { ...reading, problems, lensFacts: factsOf(file, lens) } });
  const layoutKey = layoutKeyOf(whole, source) + viewKeyOf(snapshot) + stamp + JSON.stringify(settings);
  const { picture, pictureState, choices } = snapshot;
  const holds =
    pictureState === 'unchanged' && picture?.textDigest === textDigest && picture.layoutKey === layoutKey;
  if (holds && haveSameShape(picture.source.lens, lens))
    return { textDigest, layoutKey, choices, drawing: recolored(picture, graph, source) };

  const run: Run = (target, plan) =>
    layout(target, { ...plan, ...packing, selector, progress: task.progress });
  const result: Result = snapshot.arrangement
    ? drawArranged(file, decodeArrangement(snapshot.arrangement), snapshot, run)
    : { drawing: run(graph, planUnarranged(graph, layoutKey, snapshot)) };
  task.progress('Drawing', 1);
  return {
    textDigest,
    layoutKey,
    choices: { ...choices, ...result.choices },
    drawing: encode(result.drawing),
    ...(result.arrangement && { arrangement: encodeArrangement(result.arrangement) }),
  };
}

function drawArranged(file: ReadFile, earlier: Arrangement, snapshot: Snapshot, run: Run): Result {
  if (snapshot.pictureState === 'newStyle') return drawInNewStyle(file, earlier, snapshot, run);
  const start = shownStart(file, earlier);
  const kept = run(file.graph, planArranged(file.graph, start, snapshot));
  const drawing = isFolded(file) ? { ...kept, style: earlier.style } : kept;
  const arrangement = arrangementFollows(file, snapshot) ? withDrawing(file, drawing, earlier) : undefined;
  const choices = snapshot.pictureState === 'newEdges' ? undefined : choicesThatHold(snapshot.choices, start);
  return { drawing, choices, arrangement };
}

/** The style is for the whole graph, which is then folded again. */
function drawInNewStyle(file: ReadFile, earlier: Arrangement, snapshot: Snapshot, run: Run): Result {
  const drawing = run(file.unfolded, planArranged(file.unfolded, unfoldedStart(file, earlier), snapshot));
  const folds = earlier.folds && { ...earlier.folds, layer: undefined };
  const arrangement = { ...arrangementOf(drawing), folds };
  if (!isFolded(file)) return { drawing, arrangement };
  const rearranged: Snapshot = { choices: snapshot.choices, pictureState: 'newArrangement' };
  const folded = drawArranged(file, arrangement, rearranged, run);
  return { drawing: folded.drawing, arrangement: folded.arrangement ?? arrangement };
}

/** What a lens alone has moved is not stored, so that all goes back when it is put away. */
function arrangementFollows({ lens, textDigest }: ReadFile, { pictureState, picture }: Snapshot): boolean {
  if (pictureState === 'newEdges' || pictureState === 'afterDeletion') return true;
  return !resizes(lens) && (pictureState !== 'unchanged' || picture?.textDigest !== textDigest);
}

function packingOf(
  settings: PackingSettings,
  panelRatio?: number,
): { packing: Packing; warnings: Diagnosis[] } {
  const page = settings.page === undefined ? undefined : parsePageSize(settings.page);
  const message = `The setting graphwright.packing.page is not used. It must be ${PAGE_SIZE_HELP}.`;
  return {
    packing: { packing: settings.packing, aspectRatio: settings.aspectRatio ?? panelRatio, page },
    warnings: settings.page && !page ? [{ severity: 'warning', message, range: [0, 0, 0, 0] }] : [],
  };
}
