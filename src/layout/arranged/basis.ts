// What a text asks of the layout, beyond its nodes and edges. An arrangement stores it, to tell later what has changed.
import { withoutGaps } from '../../formats/values';
import type { Arrangement } from '../../model/arrangement';
import type { LayoutBasis } from '../../model/drawing';
import { equal } from '../../model/equal';
import type { Graph } from '../../model/graph';

export function basisOf({ hints, nodes, edges }: Graph): LayoutBasis {
  const { direction, nodeGap, layerGap } = hints;
  const others = {
    ...hints,
    style: undefined,
    edges: undefined,
    positions: undefined,
    direction: undefined,
    nodeGap: undefined,
    layerGap: undefined,
  };
  const terms = [
    ...Object.entries(others).filter(
      ([, value]) => value !== undefined && value !== false && !equal(value, []),
    ),
    ...nodes.flatMap(({ id, lane, ordering }) => ((lane ?? ordering) ? [[id, lane, ordering]] : [])),
  ];
  const edgeRules = edges.flatMap(
    ({
      id,
      minLength,
      free,
      weight,
      idealLength,
      sourcePort,
      targetPort,
      endLabelPlace,
    }): [string, string][] => {
      const own = [
        minLength,
        free,
        weight,
        idealLength,
        sourcePort,
        targetPort,
        ...(endLabelPlace ? [endLabelPlace] : []),
      ];
      return own.some((term) => term !== undefined) ? [[id, digestOf([own])]] : [];
    },
  );
  return withoutGaps({
    direction,
    nodeGap,
    layerGap,
    edges: hints.edges,
    rules: terms.length > 0 ? digestOf(terms) : undefined,
    edgeRules: edgeRules.length > 0 ? edgeRules : undefined,
  });
}

/** A sidecar of version 1 tells neither its basis nor its groups' members, so it is taken to be of this graph. */
export function withBasis(arrangement: Arrangement, graph: Graph): Arrangement {
  if (arrangement.arranged) return arrangement;
  const parents = new Map(graph.nodes.map(({ id, parent }) => [id, parent]));
  const nodes = arrangement.nodes.map((node) => ({ ...node, parent: parents.get(node.id) }));
  return { ...arrangement, nodes, arranged: basisOf(graph) };
}

/** The sum of the terms' FNV-1a hashes, so that their order does not count. */
function digestOf(terms: readonly unknown[]): string {
  let sum = 0;
  for (const text of terms.map((term) => JSON.stringify(term))) {
    let hash = 0x811c9dc5;
    for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
    sum = (sum + hash) >>> 0;
  }
  return sum.toString(36);
}
