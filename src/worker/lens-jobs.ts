import { arrangementOf } from '../editing/arrangement';
import { closedGroupsOf, openedArrangement, withClosedOpened } from '../editing/lens/closed-groups';
import { tallyOf } from '../editing/lens/facts';
import { unfoldedDrawing } from '../editing/lens/layers';
import type { Shown } from '../editing/lens/show';
import { Slide } from '../editing/lens/slide';
import { basisOf } from '../layout/arranged/basis';
import { layout } from '../layout/layout';
import type { Drawing } from '../model/drawing';
import type { Graph } from '../model/graph';
import { regroups, standsApart } from '../model/lens';
import { decode, encode } from '../protocol/encoded';
import type { Folding, FoldRequest, LensJobs } from '../protocol/lens';
import { presentArrangement, type Picture, type Snapshot } from '../protocol/snapshot';
import type { JobInput } from '../protocol/worker';
import { decodeArrangement, encodeArrangement } from './arrangement-bytes';
import type { Reader } from './reader';
import type { JobTable, Task } from './task';

export function lensJobs(reader: Reader): Pick<JobTable, keyof LensJobs> {
  let sliding: { drawing: Uint8Array; slide: Slide } | undefined;
  return {
    fold: (input, task) => fold(reader, input, task),
    slideThreshold: ({ snapshot, threshold }) => {
      const { picture } = snapshot;
      if (!picture) return undefined;
      const { source, drawing } = picture;
      const { graph, network } = reader.read({ ...source, lens: { ...source.lens, threshold } });
      if (!sliding || Buffer.compare(sliding.drawing, drawing) !== 0)
        sliding = { drawing, slide: startSlide(picture, snapshot) };
      return { revision: encode(sliding.slide.revisionFor(graph)), remaining: tallyOf(network) };
    },
  };
}

function startSlide({ source, drawing }: Picture, snapshot: Snapshot): Slide {
  const bytes = presentArrangement(snapshot);
  const arrangement = bytes && !standsApart(source) ? decodeArrangement(bytes) : undefined;
  const layer = arrangement?.folds?.layer;
  return new Slide(decode(drawing), source.lens?.folded ? layer?.nodes : arrangement?.nodes);
}

/** Gives nothing if nothing changes. */
function fold(reader: Reader, input: JobInput<'fold'>, task: Task): Folding | undefined {
  const { snapshot, request } = input;
  if (!snapshot.picture) return undefined;
  const { source } = snapshot.picture;
  const file = reader.read({ ...source, lens: { ...source.lens, focus: undefined } }, snapshot);
  const before = file.lens?.folded ?? [];
  if (regroups(source)) {
    const groups = foldedAfter(request, before, file.unfolded);
    return groups && { kind: 'lens', folded: groups.length > 0 ? groups : undefined };
  }
  const closed = closedGroupsOf(file.whole);
  const opens = !request.folded && closed.some((id) => request.groups?.includes(id) ?? true);
  const groups = opens
    ? foldedAfter(request, [...before, ...closed], withClosedOpened(file.whole))
    : foldedAfter(request, before, file.whole);
  if (!groups) return undefined;

  const bytes = presentArrangement(snapshot);
  const earlier = bytes && decodeArrangement(bytes);
  const opensClosed = opens || earlier?.folds?.opensClosed;
  const isOnlyEdit = !opens && (!earlier || earlier.folds?.isOnlyEdit);
  if (earlier && isOnlyEdit && groups.length === 0) {
    const drawing = source.lens?.focus
      ? undefined
      : encode({ ...unfoldedDrawing(file, earlier), arranged: undefined });
    return { kind: 'arrangement', drawing };
  }
  const present = earlier ?? {
    ...arrangementOf(wholeDrawing(file, input, task)),
    arranged: basisOf(file.whole),
  };
  const whole = opens ? openedArrangement(file.whole, present) : present;
  const folds = groups.length > 0 || opensClosed ? { groups, opensClosed, isOnlyEdit } : undefined;
  return { kind: 'arrangement', arrangement: encodeArrangement({ ...whole, folds }) };
}

/** The whole graph as the user last saw it, or would see it. Nothing is folded or arranged yet. */
function wholeDrawing(
  { unfolded }: Shown,
  { snapshot: { picture, choices }, unfocused }: JobInput<'fold'>,
  task: Task,
): Drawing {
  const seen = picture?.source.lens?.focus ? unfocused : picture?.drawing;
  return seen
    ? decode(seen)
    : layout(unfolded, { style: choices.style, edges: choices.edges, progress: task.progress });
}

/** Groups that the graph no longer has are forgotten. */
function foldedAfter(
  { groups, folded }: FoldRequest,
  before: readonly string[],
  { nodes }: Graph,
): string[] | undefined {
  const [was, named] = [new Set(before), groups && new Set(groups)];
  const all = nodes.filter(({ group, cluster }) => group && cluster === undefined).map(({ id }) => id);
  const after = all.filter((id) => (!named || named.has(id) ? folded : was.has(id)));
  return after.length === was.size && after.every((id) => was.has(id)) ? undefined : after;
}
