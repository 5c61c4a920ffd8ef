// Finds again, in the drawing before, the parts of a graph that has changed a little.
import { neighboursOf } from '../../../graph/adjacency';
import { breadthFirstTree } from '../../../graph/breadth-first';
import type { Diagram } from '../../../model/diagram';
import { append } from '../../../model/lists';
import type { Part } from '../../../model/parts';
import { skeletonOf } from './skeleton';

/** With fewer of its nodes known, a split part is split afresh. */
const LEAST_KNOWN = 0.8;

export class EarlierParts {
  private readonly partOf = new Map<string, Part>();

  constructor(parts: readonly Part[]) {
    for (const part of parts) for (const id of part.nodes) this.partOf.set(id, part);
  }

  /** The one that held most of the diagram's nodes, if that is at least half of them. */
  find({ nodes }: Diagram): Part | undefined {
    const votes = new Map<Part | undefined, number>();
    for (const { spec } of nodes) {
      const part = this.partOf.get(spec.id);
      votes.set(part, (votes.get(part) ?? 0) + 1);
    }
    for (const [part, count] of votes) {
      if (part && count >= (part.parts ? LEAST_KNOWN : 0.5) * nodes.length) return part;
    }
    return undefined;
  }
}

/** The earlier part with the diagram's nodes: those that have gone are left out, and new ones join a neighbour. */
export function refilled(earlier: Part, diagram: Diagram): Part {
  const ids = diagram.nodes.map(({ spec }) => spec.id);
  const wasThere = new Set(earlier.nodes);
  const skeleton = skeletonOf(ids.length, diagram.edges);
  const known = [...ids.keys()].filter((node) => wasThere.has(ids[node]));
  const hostOf: string[] = [];
  const guests = new Map<string, string[]>();
  for (const [node, from] of breadthFirstTree(known, (v) => neighboursOf(skeleton, v)))
    append(guests, (hostOf[node] = hostOf[from] ?? ids[node]), ids[node]);
  const refill = ({ style, nodes, parts }: Part): Part => ({
    style,
    nodes: nodes.flatMap((id) => guests.get(id) ?? []),
    ...(parts && { parts: parts.map(refill).filter((part) => part.nodes.length > 0) }),
  });
  return refill(earlier);
}
