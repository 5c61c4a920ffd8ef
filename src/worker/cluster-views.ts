// What drawing and editing do differently while the editor shows a graph's clusters.
import { viewClusters } from '../editing/clusters/views';
import type { Drawing } from '../model/drawing';
import type { Graph } from '../model/graph';
import { rearranges, type ClusterView } from '../model/parts';
import { decode, encode, type Encoded } from '../protocol/view';
import type { Picture, Snapshot, Source } from '../protocol/worker';

const lastViews = new WeakMap<Graph, { key: string; graph: Graph }>();

export function graphAsShown(graph: Graph, view: ClusterView | undefined): Graph {
  if (!view) return graph;
  const key = JSON.stringify(view);
  const last = lastViews.get(graph);
  const shown = last?.key === key ? last : { key, graph: viewClusters(graph, view) };
  lastViews.set(graph, shown);
  return shown.graph;
}

/** What of the user's choices asks for a fresh layout when it changes. Colours do not. */
export function viewKeyOf({ choices: { clusters, overrides } }: Snapshot): string {
  return JSON.stringify([rearranges(clusters) ? clusters : null, overrides]);
}

/** A view with a graph of its own is laid out as if nothing were arranged. */
export function withoutArrangement({ choices, picture, changed }: Snapshot): Snapshot {
  return {
    choices: { ...choices, style: choices.style === 'keep' ? undefined : choices.style },
    picture,
    changed: changed === 'style' || changed === 'edges' ? changed : undefined,
  };
}

/** The same picture in the graph's colours; undefined if it has them already. */
export function recolored(picture: Picture, graph: Graph, source: Source): Encoded<Drawing> | undefined {
  if (picture.source.clusters?.kind === source.clusters?.kind) return undefined;
  const drawing = decode(picture.drawing);
  const specs = new Map(graph.nodes.map((node) => [node.id, node]));
  const nodes = drawing.nodes.map((node) => {
    const spec = specs.get(node.id);
    return spec ? { ...node, look: spec.look, font: spec.label.font } : node;
  });
  return encode({ ...drawing, nodes });
}
