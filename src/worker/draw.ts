import { arrangementOf } from '../editing/arrangement';
import { layout } from '../layout/pipeline';
import type { Graph } from '../model/graph';
import { rearranges } from '../model/parts';
import { encode } from '../protocol/view';
import type { Drawn, JobInput } from '../protocol/worker';
import { decodeArrangement, encodeArrangement } from './arrangement-bytes';
import { recolored, viewKeyOf, withoutArrangement } from './cluster-views';
import { layoutKeyOf, planArranged, planUnarranged, type Plan } from './plan';
import type { ReadFile } from './reader';
import type { Task } from './task';
import { userModelAt } from './user-model';

/** From this many nodes and edges on, a layout takes long enough to be worth a draft. */
const DRAFT_FROM = 1000;

export function draw(file: ReadFile, input: JobInput<'draw'>, task: Task): Drawn {
  if (!rearranges(input.source.clusters)) return drawSnapshot(file, input, task);
  const { choices, arrangement } = input.snapshot;
  const drawn = drawSnapshot(file, { ...input, snapshot: withoutArrangement(input.snapshot) }, task);
  return { ...drawn, choices, arrangement };
}

function drawSnapshot(
  file: ReadFile,
  { source, snapshot, aspectRatio, modelPath }: JobInput<'draw'>,
  task: Task,
): Drawn {
  const { graph, textDigest, reading } = file;
  const { selector, stamp, problems } = userModelAt(modelPath);
  task.send({ type: 'reading', reading: { ...reading, problems: [...reading.problems, ...problems] } });
  const layoutKey = layoutKeyOf(graph, source) + viewKeyOf(snapshot) + stamp;
  const { picture, changed, choices } = snapshot;
  if (!changed && picture?.textDigest === textDigest && picture.layoutKey === layoutKey) {
    const drawing = recolored(picture, graph, source);
    return { textDigest, layoutKey, choices, ...(drawing && { drawing, arrangement: snapshot.arrangement }) };
  }

  const earlier = snapshot.arrangement && decodeArrangement(snapshot.arrangement);
  const plan = earlier ? planArranged(graph, earlier, snapshot) : planUnarranged(graph, layoutKey, snapshot);
  const options = { ...plan.options, selector, aspectRatio, progress: task.progress };
  if (deservesDraft(graph, plan))
    task.send({ type: 'draft', drawing: encode(layout(graph, { ...options, draft: true })) });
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

function deservesDraft({ nodes, edges }: Graph, plan: Plan): boolean {
  return plan.afresh && nodes.length + edges.length >= DRAFT_FROM;
}
