// é may be one character or two, and macOS and some editors change the one into the other.
import type { Arrangement } from './arrangement';
import type { Constraint } from './constraint';
import type { Graph } from './graph';
import type { Part } from './parts';

type Spelling = (id: string) => string;
type Layer = Pick<Arrangement, 'nodes' | 'edges' | 'constraints'>;

const BEYOND_ASCII = /\P{ASCII}/u;

/** Gives an id as the elements spell it, whatever its Unicode normal form. An exact match goes first. */
export function spellingOf(elements: readonly { id: string }[]): Spelling {
  const ids = new Set(elements.map(({ id }) => id).filter((id) => BEYOND_ASCII.test(id)));
  const composed = new Map([...ids].map((id) => [id.normalize(), id]));
  return (id) => (ids.size === 0 || ids.has(id) ? id : (composed.get(id.normalize()) ?? id));
}

/** The arrangement with its ids as the graph spells them. */
export function respelled<T extends Arrangement>(arrangement: T, graph: Pick<Graph, 'nodes' | 'edges'>): T {
  const [node, edge] = [
    unlessTaken(spellingOf(graph.nodes), arrangement.nodes),
    unlessTaken(spellingOf(graph.edges), arrangement.edges),
  ];
  if (
    arrangement.nodes.every(({ id }) => node(id) === id) &&
    arrangement.edges.every(({ id }) => edge(id) === id)
  )
    return arrangement;
  const layer = ({ nodes, edges, constraints }: Layer): Layer => ({
    nodes: nodes.map((each) => ({ ...each, id: node(each.id), parent: each.parent && node(each.parent) })),
    edges: edges.map((each) => ({
      ...each,
      id: edge(each.id),
      source: node(each.source),
      target: node(each.target),
    })),
    constraints: constraints?.map((rule) => ({ ...rule, nodes: rule.nodes.map(node) }) as Constraint),
  });
  const part = (each: Part): Part => ({ ...each, nodes: each.nodes.map(node), parts: each.parts?.map(part) });
  const { folds, parts } = arrangement;
  return {
    ...arrangement,
    ...layer(arrangement),
    parts: parts?.map(part),
    folds: folds && { ...folds, groups: folds.groups.map(node), layer: folds.layer && layer(folds.layer) },
  };
}

/** A graph may have had both spellings as two elements. */
function unlessTaken(spelling: Spelling, stored: readonly { id: string }[]): Spelling {
  let taken: Set<string> | undefined;
  return (id) => {
    const spelled = spelling(id);
    return spelled === id || (taken ??= new Set(stored.map((each) => each.id))).has(spelled) ? id : spelled;
  };
}
