import { layout } from '../layout/layout';
import type { Packing } from '../layout/options';
import type { Drawing } from '../model/drawing';
import { equal } from '../model/equal';
import { distance } from '../model/geometry';
import { standsApart } from '../model/lens';
import { PAGE_SIZE_HELP, parsePageSize } from '../model/page';
import { encode } from '../protocol/encoded';
import type { Diagnosis, Drawn, JobInput, PackingSettings } from '../protocol/worker';
import { factsOf, haveSameShape, recolored, viewKeyOf, withoutArrangement } from './lens-views';
import { lastDrawing, layoutKeyOf, planUnarranged } from './plan';
import type { ReadFile } from './reader';
import { drawAutomatically, drawFromArrangement, type RunLayout } from './redraw';
import type { Task } from './task';
import { userModelAt } from './user-model';

/** A node that moves less is easy to follow with the eye. */
const UPHEAVAL_DISTANCE = 40;
/** While a group's line is typed, each key adds or removes a member, so even small moves add up to a shiver. */
const REGROUPING_DISTANCE = 4;

export function draw(file: ReadFile, input: JobInput<'draw'>, task: Task): Drawn {
  const { choices, arrangement, latest, versions, picture, pictureState } = input.snapshot;
  const isApart = standsApart(input.source);
  const snapshot = isApart
    ? withoutArrangement(input.snapshot)
    : { ...input.snapshot, pictureState: pictureState === 'newLens' ? 'unchanged' : pictureState };
  const drawn = drawSnapshot(file, { ...input, snapshot }, task);
  // The host keeps a snapshot, with its picture's state, until it is given a drawing.
  const drawing = drawn.drawing ?? (pictureState === 'unchanged' ? undefined : picture?.drawing);
  const kept = { arrangement, latest, versions };
  return { ...kept, ...drawn, drawing, lens: file.lens, ...(isApart && { choices, ...kept }) };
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

  const run: RunLayout = (target, plan) =>
    layout(target, { ...plan, ...packing, selector, progress: task.progress });
  const { drawing, ...result } = snapshot.arrangement
    ? drawFromArrangement(file, source, snapshot, run)
    : drawAutomatically(graph, planUnarranged(graph, layoutKey, snapshot), snapshot, run);
  task.progress('Drawing', 1);
  const isTyped = pictureState === 'unchanged' && picture !== undefined && picture.textDigest !== textDigest;
  return {
    ...result,
    textDigest,
    layoutKey,
    choices: { ...choices, ...result.choices },
    drawing: encode(drawing),
    isUpheaval: isTyped && isUpheaval(lastDrawing(picture), drawing),
  };
}

function isUpheaval(before: Drawing, after: Drawing): boolean {
  const places = new Map(before.nodes.map((node) => [node.id, node]));
  const membersOf = ({ nodes }: Drawing): string[][] =>
    nodes.flatMap(({ id, parent }) => (parent === undefined ? [] : [[id, parent]]));
  const most = equal(membersOf(before), membersOf(after)) ? UPHEAVAL_DISTANCE : REGROUPING_DISTANCE;
  return after.nodes.some((node) => !node.group && distance(node, places.get(node.id) ?? node) > most);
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
