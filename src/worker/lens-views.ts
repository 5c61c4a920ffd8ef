// What reading and drawing do differently while the editor shows another graph than the file's.
import { edgeAttributesOf, nodeAttributesOf, tallyOf } from '../editing/lens/facts';
import { show, type Shown } from '../editing/lens/show';
import { fileThreshold, thresholdOf } from '../editing/lens/threshold';
import type { Drawing } from '../model/drawing';
import { equal } from '../model/equal';
import type { Graph } from '../model/graph';
import { regroups, type Lens, type Viewpoint } from '../model/lens';
import { rearranges } from '../model/parts';
import { decode, encode, type Encoded } from '../protocol/encoded';
import type { LensFacts } from '../protocol/lens';
import type { Picture, Snapshot } from '../protocol/snapshot';
import { foldsIn } from './arrangement-bytes';

type GraphFacts = Omit<LensFacts, 'remaining' | 'threshold'>;

const lastViews = new WeakMap<Graph, { key: string; shown: Shown }>();
const knownFacts = new WeakMap<Graph, GraphFacts>();

export function graphAsShown(graph: Graph, viewpoint: Viewpoint): Shown {
  const key = JSON.stringify(viewpoint);
  const last = lastViews.get(graph);
  const view = last?.key === key ? last : { key, shown: show(graph, viewpoint) };
  lastViews.set(graph, view);
  return view.shown;
}

/** The folds of the file's own groups are in the hand arrangement. Those of other groups are in the lens already. */
export function withStoredFolds(viewpoint: Viewpoint, { arrangement }: Snapshot): Lens | undefined {
  const folds = arrangement && foldsIn(arrangement);
  if (!folds && !viewpoint.lens) return undefined;
  const folded = regroups(viewpoint) ? viewpoint.lens?.folded : folds?.groups;
  return {
    ...viewpoint.lens,
    folded: folded?.length ? folded : undefined,
    opensClosed: folds?.opensClosed || undefined,
  };
}

export function factsOf({ whole, network }: Shown, lens: Lens | undefined): LensFacts {
  const facts = knownFacts.get(whole) ?? {
    directed: whole.edges.some((edge) => edge.directed),
    nodeAttributes: nodeAttributesOf(whole),
    edgeAttributes: edgeAttributesOf(whole),
    all: tallyOf(whole),
    fileThreshold: fileThreshold(whole),
  };
  knownFacts.set(whole, facts);
  return { ...facts, remaining: tallyOf(network), threshold: thresholdOf(whole, lens?.threshold) };
}

/** What of the user's choices asks for a fresh layout when it changes. */
export function viewKeyOf({ choices: { clusters, overrides, lens } }: Snapshot): string {
  return JSON.stringify([rearranges(clusters) ? clusters : null, overrides, lens?.focus, lens?.group]);
}

/** Whether both leave the same nodes and edges, at the same sizes. If not, the layout goes on from the last picture. */
export function haveSameShape(first: Lens = {}, second: Lens = {}): boolean {
  return (['threshold', 'size', 'label', 'folded', 'opensClosed'] as const).every((part) =>
    equal(first[part], second[part]),
  );
}

/** A view with a graph of its own is laid out as if nothing were arranged. */
export function withoutArrangement({ choices, picture, pictureState }: Snapshot): Snapshot {
  return {
    choices: { ...choices, style: choices.style === 'keep' ? undefined : choices.style },
    picture,
    pictureState: pictureState === 'newStyle' || pictureState === 'newEdges' ? pictureState : 'unchanged',
  };
}

/** The same picture in the graph's colours; undefined if it has them already. */
export function recolored(
  picture: Picture,
  graph: Graph,
  { clusters, lens }: Viewpoint,
): Encoded<Drawing> | undefined {
  const { source } = picture;
  if (source.clusters?.kind === clusters?.kind && equal(source.lens?.color, lens?.color)) return undefined;
  const drawing = decode(picture.drawing);
  const specs = new Map(graph.nodes.map((node) => [node.id, node]));
  const nodes = drawing.nodes.map((node) => {
    const spec = specs.get(node.id);
    return spec ? { ...node, look: spec.look, font: spec.label.font } : node;
  });
  return encode({ ...drawing, nodes, legend: graph.legend });
}
