import { arrangementOf } from '../editing/arrangement';
import { layout } from '../layout/pipeline';
import type { Packing } from '../layout/place';
import { PAGE_SIZE_HELP, parsePageSize } from '../model/page';
import { rearranges } from '../model/parts';
import { encode } from '../protocol/view';
import type { Diagnosis, Drawn, JobInput, PackingSettings } from '../protocol/worker';
import { decodeArrangement, encodeArrangement } from './arrangement-bytes';
import { recolored, viewKeyOf, withoutArrangement } from './cluster-views';
import { layoutKeyOf, planArranged, planUnarranged } from './plan';
import type { ReadFile } from './reader';
import type { Task } from './task';
import { userModelAt } from './user-model';

export function draw(file: ReadFile, input: JobInput<'draw'>, task: Task): Drawn {
  if (!rearranges(input.source.clusters)) return drawSnapshot(file, input, task);
  const { choices, arrangement } = input.snapshot;
  const drawn = drawSnapshot(file, { ...input, snapshot: withoutArrangement(input.snapshot) }, task);
  return { ...drawn, choices, arrangement };
}

function drawSnapshot(
  file: ReadFile,
  { source, snapshot, aspectRatio, settings = {}, modelPath }: JobInput<'draw'>,
  task: Task,
): Drawn {
  const { graph, textDigest, reading } = file;
  const { selector, stamp, problems } = userModelAt(modelPath);
  const { packing, warnings } = packingOf(settings, aspectRatio);
  task.send({
    type: 'reading',
    reading: { ...reading, problems: [...reading.problems, ...problems, ...warnings] },
  });
  const layoutKey = layoutKeyOf(graph, source) + viewKeyOf(snapshot) + stamp + JSON.stringify(settings);
  const { picture, changed, choices } = snapshot;
  if (!changed && picture?.textDigest === textDigest && picture.layoutKey === layoutKey) {
    const drawing = recolored(picture, graph, source);
    return { textDigest, layoutKey, choices, ...(drawing && { drawing, arrangement: snapshot.arrangement }) };
  }

  const earlier = snapshot.arrangement && decodeArrangement(snapshot.arrangement);
  const plan = earlier ? planArranged(graph, earlier, snapshot) : planUnarranged(graph, layoutKey, snapshot);
  const options = { ...plan.options, ...packing, selector, progress: task.progress };
  const drawing = layout(graph, options);
  task.progress('Drawing', 1);
  const arrangement = earlier && encodeArrangement(arrangementOf(drawing, plan.afresh ? undefined : earlier));
  return {
    textDigest,
    layoutKey,
    choices: { ...choices, ...plan.choices },
    drawing: encode(drawing),
    arrangement,
  };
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
