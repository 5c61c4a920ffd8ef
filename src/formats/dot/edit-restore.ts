import { RefusedEdit } from '../../model/edit';
import { append } from '../../model/lists';
import type { Draft } from '../draft';
import { filtered, type AttributeMap } from './attribute-map';
import type { Cluster } from './clusters';
import type { DotEdge } from './dot-graph';
import {
  difference,
  restoreComments,
  setEdgeAttributes,
  setGraphAttribute,
  setNodeAttributes,
  traceOf,
} from './edit-attributes';
import { edgeStatement } from './edit-ends';
import type { Trace } from './trace';

/** The attributes that a cluster inherits and shows. */
export const CLUSTER_LOOK =
  /^(label|labeljust|labelloc|style|(bg|fill|pen|font)?color|fontname|fontsize|penwidth|tooltip|URL)$/;

/** Gives back the edges, attributes and comments that the graph had before statements were moved. */
export function restore(draft: Draft, before: Trace): void {
  const keyOf = ({ tail, head }: DotEdge): string => JSON.stringify([tail.name, head.name]);
  let now = traceOf(draft);
  const present = new Map<string, [string, DotEdge][]>();
  for (const entry of now.edgesById) append(present, keyOf(entry[1]), entry);
  const claim = (edge: DotEdge, isExact: boolean): [string, DotEdge] | undefined => {
    const candidates = present.get(keyOf(edge)) ?? [];
    const index = candidates.findIndex(
      ([, other]) => !isExact || difference(edge.attributes, other.attributes).size === 0,
    );
    return index < 0 ? undefined : candidates.splice(index, 1)[0];
  };
  const changed = before.graph.edges
    .filter((edge) => !claim(edge, true))
    .map((edge) => ({ edge, twin: claim(edge, false) }));
  if ([...present.values()].some((unclaimed) => unclaimed.length > 0))
    throw new RefusedEdit(
      'A subgraph that is the end of an edge would get more members, and so more edges. Change it in the text.',
    );
  setEdgeAttributes(
    draft,
    new Map(
      changed.flatMap(({ edge, twin }) =>
        twin ? [[twin[0], difference(edge.attributes, twin[1].attributes)]] : [],
      ),
    ),
  );
  now = traceOf(draft);
  draft.apply(
    changed.flatMap(({ edge, twin }) =>
      twin ? [] : now.splicer.append(now.graph.syntax, edgeStatement(now, edge)),
    ),
  );

  now = traceOf(draft);
  const nodes = [...now.graph.nodes.values()].map(
    (node) =>
      [
        node,
        difference(before.graph.nodes.get(node.name)?.attributes ?? node.attributes, node.attributes, '\\N'),
      ] as const,
  );
  draft.apply(setNodeAttributes(now, new Map(nodes.filter(([, settings]) => settings.size > 0))));

  now = traceOf(draft);
  const lookOf = ({ subgraph }: Cluster): AttributeMap =>
    filtered(subgraph.attributes, (name) => CLUSTER_LOOK.test(name));
  draft.apply(
    now.clusters.flatMap((cluster) => {
      const settings = difference(
        lookOf(before.clusters.find(({ id }) => id === cluster.id) ?? cluster),
        lookOf(cluster),
      );
      return [...settings].flatMap(([name, value]) => setGraphAttribute(now, cluster.subgraph, name, value));
    }),
  );
  restoreComments(draft, before);
}
