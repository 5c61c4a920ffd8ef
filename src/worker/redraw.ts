// Draws a graph from what was drawn before: its hand arrangement, or the pictures of earlier texts.
import { arrangementOf } from '../editing/arrangement';
import { isFolded, shownStart, unfoldedStart, withDrawing } from '../editing/lens/layers';
import { resizes } from '../editing/lens/show';
import { basisOf, withBasis } from '../layout/arranged/basis';
import { keptVersions, nearestVersion, type Start } from '../layout/arranged/history';
import type { Arrangement } from '../model/arrangement';
import type { Drawing } from '../model/drawing';
import type { Graph } from '../model/graph';
import { respelled } from '../model/respell';
import { decode, encode } from '../protocol/encoded';
import {
  presentArrangement,
  type Choices,
  type Snapshot,
  type Source,
  type Version,
} from '../protocol/snapshot';
import { decodeArrangement, encodeArrangement } from './arrangement-bytes';
import { choicesThatHold, planNewStyle, type LayoutStart } from './plan';
import type { ReadFile } from './reader';

/** Of all versions together. The host copies them for each job. */
const VERSIONS_BYTES = 512 * 1024;

export type RunLayout = (graph: Graph, start: LayoutStart) => Drawing;

/** What is absent stays as it is. */
export interface Redrawn extends Pick<Snapshot, 'arrangement' | 'latest' | 'versions'> {
  drawing: Drawing;
  choices?: Choices;
}

export function drawFromArrangement(
  file: ReadFile,
  { companionStamp }: Source,
  snapshot: Snapshot,
  run: RunLayout,
): Redrawn {
  const { choices, pictureState, picture } = snapshot;
  const isNewText =
    pictureState === 'newArrangement' ||
    (pictureState === 'unchanged' &&
      (picture?.textDigest !== file.textDigest || picture.source.companionStamp !== companionStamp));
  if (isNewText && !resizes(file.lens)) return followText(file, snapshot, run);
  const present = respelled(decodeArrangement(presentArrangement(snapshot) ?? new Uint8Array()), file.whole);
  if (pictureState === 'newStyle') return drawInNewStyle(file, present, choices, run);
  const { previous, holds } = shownStart(file, present);
  const isLensOnly = pictureState === 'unchanged' || resizes(file.lens);
  const drawing = run(
    file.graph,
    pictureState === 'newEdges'
      ? { edges: choices.edges, previous: { ...previous, edgeStyle: choices.edges, edges: [] }, holds: true }
      : { previous, holds: holds || isLensOnly, closeGaps: pictureState === 'afterDeletion' },
  );
  const chosen = pictureState === 'newEdges' ? undefined : choicesThatHold(choices, previous);
  // What a lens alone has moved is not stored, so that all goes back when it is put away.
  const isStored = pictureState === 'newEdges' || pictureState === 'afterDeletion' || !isLensOnly;
  return { drawing, choices: chosen, ...(isStored && replaced(withDrawing(file, drawing, present))) };
}

function replaced(arrangement: Arrangement): Omit<Redrawn, 'drawing'> {
  return { arrangement: encodeArrangement(arrangement), latest: undefined, versions: undefined };
}

/** The style is for the whole graph, which is then folded again. */
function drawInNewStyle(file: ReadFile, earlier: Arrangement, choices: Choices, run: RunLayout): Redrawn {
  const whole = run(file.unfolded, planNewStyle(file.unfolded, unfoldedStart(file, earlier), choices));
  const folds = earlier.folds && { ...earlier.folds, layer: undefined };
  const arrangement = { ...arrangementOf(whole), arranged: basisOf(file.whole), folds };
  if (!isFolded(file))
    return { drawing: { ...whole, arranged: arrangement.arranged }, ...replaced(arrangement) };
  const drawing = run(file.graph, shownStart(file, arrangement));
  return { drawing, ...replaced(withDrawing(file, drawing, arrangement)) };
}

function followText(file: ReadFile, snapshot: Snapshot, run: RunLayout): Redrawn {
  const { arrangement: sidecar, latest } = snapshot;
  const known =
    snapshot.versions ?? [sidecar, latest].flatMap((layout) => (layout ? { layout, sidecar } : []));
  const stored = known.map(({ layout }) => respelled(decodeArrangement(layout), file.whole));
  const starts = stored.map((arrangement) => shownStart(file, arrangement));
  const start = nearestVersion(
    file.graph,
    starts.map(({ previous }) => previous),
  );
  const [from, earlier] = [known[start.index], stored[start.index]];
  const drawing = run(file.graph, starts[start.index]);
  const layout = encodeArrangement(withDrawing(file, drawing, earlier));
  // A sidecar of version 1 stays as it is for as long as it serves.
  const isOld = !earlier.arranged;
  const next = { layout, sidecar: start.isExact || isOld ? from.sidecar : from.layout };
  const upgraded = isOld
    ? known.with(
        start.index,
        start.isExact ? next : { ...from, layout: encodeArrangement(withBasis(earlier, file.whole)) },
      )
    : known;
  return {
    drawing,
    choices: choicesThatHold(snapshot.choices, earlier),
    arrangement: next.sidecar,
    latest: layout,
    versions: withVersion(upgraded, start, next),
  };
}

export function drawAutomatically(
  graph: Graph,
  plan: LayoutStart,
  snapshot: Snapshot,
  run: RunLayout,
): Redrawn {
  const known = (plan.previous && snapshot.versions) || [];
  const stored = known.map(({ layout }) => decode<Arrangement>(layout));
  const start = known.length > 0 ? nearestVersion(graph, stored) : { index: 0, isExact: false };
  const previous = known.length > 0 ? { ...stored[start.index], arranged: undefined } : plan.previous;
  const drawing = run(graph, { ...plan, previous, holds: start.isExact });
  const isSmall =
    (snapshot.picture?.drawing.length ?? 0) < VERSIONS_BYTES && graph.nodes.length < VERSIONS_BYTES / 100;
  if (!isSmall) return { drawing, versions: undefined };
  return {
    drawing,
    versions: withVersion(known, start, {
      layout: encode({ ...arrangementOf(drawing), arranged: basisOf(graph) }),
    }),
  };
}

function withVersion(known: readonly Version[], start: Start, next: Version): Version[] | undefined {
  const room = Math.floor(VERSIONS_BYTES / next.layout.length);
  if (room < 2) return undefined;
  const kept = keptVersions(known, start, room);
  return start.isExact ? kept : [...kept, next];
}
