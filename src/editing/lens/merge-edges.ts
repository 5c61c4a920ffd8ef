import { counted } from '../../analysis/network/wording';
import { AttributeMap, filtered } from '../../formats/dot/attribute-map';
import { attributesForEdge } from '../../formats/dot/write-look';
import type { GraphEdge } from '../../model/graph';
import { append } from '../../model/lists';
import { idMaker, NO_SOURCE } from './derived';

const MAX_EDGE_WIDTH = 8;

/** Makes the edge that stands for several, which run between the ends of the first. */
type Merge = (edges: readonly GraphEdge[], bundle: GraphEdge) => GraphEdge;

/**
 * Edges go to the nodes that their ends are hidden in, and those within one such node go.
 * The edges from one thing to another become one, which is the wider the more they are.
 */
export function mergedEdges(
  edges: readonly GraphEdge[],
  hiddenIn: ReadonlyMap<string, string>,
  merge: Merge = (_, bundle) => bundle,
): GraphEdge[] {
  const bundles = new Map<string, GraphEdge[]>();
  const slots = edges.flatMap((edge): (GraphEdge | string)[] => {
    if (!hiddenIn.has(edge.source) && !hiddenIn.has(edge.target)) return [edge];
    const moved = redirected(redirected(edge, 'source', hiddenIn), 'target', hiddenIn);
    const { source, target } = moved;
    if (source === target || edge.invisible) return [];
    const ends = edge.directed ? [source, '->', target] : [source, target].sort().toSpliced(1, 0, '--');
    const key = ends.join('\0');
    append(bundles, key, moved);
    return bundles.get(key)?.length === 1 ? [key] : [];
  });
  const freshId = idMaker(edges);
  return slots.map((slot) => {
    if (typeof slot !== 'string') return slot;
    const members = bundles.get(slot) ?? [];
    const { source, target, directed } = members[0];
    const strokeWidth = Math.min(MAX_EDGE_WIDTH, Math.sqrt(members.length));
    const look = { strokeWidth, tooltip: counted(members.length, 'edge') };
    const merged = merge(members, {
      ...NO_SOURCE,
      id: freshId(slot.replaceAll('\0', ' ')),
      source,
      target,
      directed,
      look,
    });
    const needsAttributes = merged !== members[0] && members[0].attributes instanceof AttributeMap;
    // An edge of a DOT file is exported with its attributes alone.
    return needsAttributes ? { ...merged, attributes: attributesForEdge(merged, directed) } : merged;
  });
}

function redirected(
  edge: GraphEdge,
  end: 'source' | 'target',
  hiddenIn: ReadonlyMap<string, string>,
): GraphEdge {
  const shown = hiddenIn.get(edge[end]);
  if (shown === undefined) return edge;
  const stale = end === 'source' ? ['tailport', 'ltail'] : ['headport', 'lhead'];
  const isStale = (name: string): boolean => stale.includes(name);
  const { attributes } = edge;
  return {
    ...edge,
    [end]: shown,
    [`${end}Port`]: undefined,
    [`${end}Group`]: undefined,
    route: undefined,
    labelPosition: undefined,
    attributes: stale.some((name) => attributes.has(name))
      ? filtered(attributes, (name) => !isStale(name))
      : attributes,
  };
}
