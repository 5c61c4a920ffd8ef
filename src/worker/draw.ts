import { arrangementOf } from '../editing/arrangement';
import { layout } from '../layout/pipeline';
import type { Graph } from '../model/graph';
import { encode } from '../protocol/view';
import type { Drawn, JobInput } from '../protocol/worker';
import { decodeArrangement, encodeArrangement } from './arrangement-bytes';
import { layoutKeyOf, planArranged, planUnarranged, type Plan } from './plan';
import type { ReadFile } from './reader';
import type { Task } from './task';

/** From this many nodes and edges on, a layout takes long enough to be worth a draft. */
const DRAFT_FROM = 1000;

export function draw(file: ReadFile, { source, snapshot, aspectRatio }: JobInput<'draw'>, task: Task): Drawn {
  const { graph, textDigest, reading } = file;
  task.send({ type: 'reading', reading });
  const layoutKey = layoutKeyOf(graph, source);
  const { picture, changed, choices } = snapshot;
  if (!changed && picture?.textDigest === textDigest && picture.layoutKey === layoutKey)
    return { textDigest, layoutKey, choices };

  const earlier = snapshot.arrangement && decodeArrangement(snapshot.arrangement);
  const plan = earlier ? planArranged(graph, earlier, snapshot) : planUnarranged(graph, layoutKey, snapshot);
  const options = { ...plan.options, aspectRatio, progress: task.progress };
  if (deservesDraft(graph, plan))
    task.send({ type: 'draft', drawing: encode(layout(graph, { ...options, draft: true })) });
  const drawing = layout(graph, options);
  task.progress('Drawing', 1);
  const arrangement = earlier && encodeArrangement(arrangementOf(drawing, plan.afresh ? undefined : earlier));
  return { textDigest, layoutKey, choices: plan.choices, drawing: encode(drawing), arrangement };
}

function deservesDraft({ nodes, edges }: Graph, plan: Plan): boolean {
  return plan.afresh && nodes.length + edges.length >= DRAFT_FROM;
}
