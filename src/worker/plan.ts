// Decides what the next layout starts from.
import type { LayoutOptions } from '../layout/options';
import type { Arrangement } from '../model/arrangement';
import type { Drawing } from '../model/drawing';
import { equal } from '../model/equal';
import type { Graph } from '../model/graph';
import { decode } from '../protocol/encoded';
import type { Choices, Picture, Snapshot, Source } from '../protocol/snapshot';

/** With more edges gained or lost than both of these, a network has another shape than its last drawing. */
const FEW_EDGES = 200;
const SMALL_SHARE = 0.2;

export type LayoutStart = Choices & Pick<LayoutOptions, 'previous' | 'closeGaps' | 'holds' | 'restyle'>;

let decoded: { bytes: Uint8Array; drawing: Drawing } | undefined;

/** Keystrokes in a row all start from one picture, for their drafts and their layouts. It must not be changed. */
export function lastDrawing({ drawing: bytes }: Picture): Drawing {
  if (!decoded || Buffer.compare(decoded.bytes, bytes) !== 0) decoded = { bytes, drawing: decode(bytes) };
  return decoded.drawing;
}

/** Rank sets and constraints are left out: they name nodes, so they change with ordinary typing. */
export function layoutKeyOf({ hints }: Graph, { companionStamp }: Source): string {
  return JSON.stringify([companionStamp, { ...hints, ranks: undefined, constraints: undefined }]);
}

/** Another style starts afresh. Keep takes the picture as it is, and the style after Keep works round the hand again. */
export function planNewStyle(graph: Graph, arrangement: Arrangement, choices: Choices): LayoutStart {
  const isKeep = (choices.style ?? graph.hints.style) === 'keep';
  const kept = hasPositions(graph) ? undefined : arrangement;
  const style = choices.style ?? graph.hints.style ?? 'auto';
  const free = arrangement.nodes.filter((node) => !node.placed).map(({ id }) => id);
  if (!isKeep && kept?.style === 'keep' && free.length > 0 && free.length < kept.nodes.length)
    return { ...choices, style, previous: { ...kept, style }, restyle: { nodes: free } };
  return { ...choices, style, previous: isKeep ? kept : lastingPartOf(arrangement) };
}

/** A sidecar that came with a checkout may have been made with other choices than the user's. */
export function choicesThatHold({ style, edges }: Choices, arrangement: Arrangement): Choices {
  return {
    style: style === arrangement.style || style === 'auto' ? style : undefined,
    edges: edges === arrangement.edgeStyle ? edges : undefined,
  };
}

/** What outlasts a change of style. */
function lastingPartOf({ style, nodes, constraints = [] }: Arrangement): Arrangement | undefined {
  const held = nodes
    .filter((node) => node.pinned || node.resized)
    .map((node) => ({ ...node, placed: false }));
  return held.length + constraints.length > 0 ? { style, nodes: held, edges: [], constraints } : undefined;
}

export function planUnarranged(graph: Graph, layoutKey: string, snapshot: Snapshot): LayoutStart {
  const { choices, pictureState, picture } = snapshot;
  const last =
    pictureState === 'unchanged' && picture?.layoutKey === layoutKey ? lastDrawing(picture) : undefined;
  const hasSlid = !equal(picture?.source.lens?.threshold, choices.lens?.threshold);
  const afresh = !last || !isSameGraph(graph, last) || (hasSlid && hasOtherEdges(graph, last));
  const previous = afresh || standsAsStored(graph, choices) ? undefined : last;
  return { ...choices, previous };
}

/** The file's own positions are to be shown, so an edit of them must not lose to the last drawing. */
function standsAsStored(graph: Graph, { style = graph.hints.style }: Choices): boolean {
  return style === 'keep' ? hasPositions(graph) : graph.nodes.some((node) => node.pinned);
}

function hasOtherEdges(graph: Graph, drawing: Drawing): boolean {
  const [now, before] = [graph.edges.length, drawing.edges.length];
  return Math.abs(now - before) > Math.max(FEW_EDGES, SMALL_SHARE * Math.max(now, before));
}

function hasPositions(graph: Graph): boolean {
  return graph.nodes.some((node) => node.position);
}

/** After a paste or a checkout that replaces most nodes, the last drawing is only in the way. */
export function isSameGraph(graph: Graph, drawing: Drawing): boolean {
  const drawn = new Set(drawing.nodes.map((node) => node.id));
  return 2 * graph.nodes.filter((node) => drawn.has(node.id)).length >= graph.nodes.length;
}
