import { revise } from '../layout/drafts/revise';
import { sketch } from '../layout/drafts/sketch';
import type { Point } from '../model/geometry';
import type { Graph } from '../model/graph';
import { standsApart } from '../model/lens';
import type { Style } from '../model/style';
import { encode } from '../protocol/encoded';
import type { Snapshot, Source } from '../protocol/snapshot';
import type { Draft } from '../protocol/worker';
import { decodeArrangement } from './arrangement-bytes';
import { isSameGraph, lastDrawing } from './plan';
import type { ReadFile } from './reader';

/** From this many nodes and edges on, a layout takes long enough to be worth a draft. A sketch looks less like it. */
const REVISION_FROM = 300;
const SKETCH_FROM = 1000;

/** Makes what is shown of a large graph while it is laid out. */
export function draft({ graph, textDigest, lens }: ReadFile, source: Source, snapshot: Snapshot): Draft {
  const { picture, pictureState, choices } = snapshot;
  const size = graph.nodes.length + graph.edges.length;
  if (size < REVISION_FROM) return {};
  const shown = picture && lastDrawing(picture);
  if (!shown || !isSameGraph(graph, shown)) {
    if (size < SKETCH_FROM) return {};
    const style = choices.style ?? graph.hints.style ?? 'auto';
    const arrangement = standsApart(source) || lens?.folded ? undefined : snapshot.arrangement;
    return { sketch: encode(sketch(graph, style, storedPlaces(graph, style, arrangement))) };
  }
  const revision = pictureState === 'unchanged' && picture.textDigest !== textDigest && revise(graph, shown);
  return revision ? { revision: encode(revision) } : {};
}

/** The places that the layout is going to keep, if most nodes have one. */
function storedPlaces(graph: Graph, style: Style, arrangement?: Uint8Array): Map<string, Point> | undefined {
  const keepsFile = style === 'keep' && graph.hints.positions !== 'unscaled';
  const places = new Map<string, Point>();
  if (arrangement) for (const node of decodeArrangement(arrangement).nodes) places.set(node.id, node);
  else if (keepsFile) for (const { id, position } of graph.nodes) if (position) places.set(id, position);
  return 2 * graph.nodes.filter(({ id }) => places.has(id)).length > graph.nodes.length ? places : undefined;
}
