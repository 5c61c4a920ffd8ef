import { degreesOf } from '../analysis/degrees';
import type { GraphEdge, GraphNode } from '../model/graph';
import type { Matches } from '../protocol/explore';
import { isAboutLooks } from './attributes';
import { numberOf, parseQuery, type Comparison, type Term } from './query';

type Shared = 'id' | 'outsideLabel' | 'invisible' | 'attributes';
type SearchedNode = Pick<GraphNode, Shared | 'label' | 'group'>;
type SearchedEdge = Pick<
  GraphEdge,
  Shared | 'label' | 'sourceLabel' | 'targetLabel' | 'source' | 'target' | 'directed'
>;
type Element = SearchedNode | SearchedEdge;

/** What a search needs of a graph. */
export interface Searched {
  nodes: readonly SearchedNode[];
  edges: readonly SearchedEdge[];
}

/** The ids of an answer have no more characters than this, so that passing it on does not hold up the host. */
const MOST_CHARACTERS = 1_500_000;

const ORDERS: Record<Exclude<Comparison, '=' | '!='>, (a: number, b: number) => boolean> = {
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

export function search(graph: Searched, query: string): Matches {
  const terms = parseQuery(query);
  if (terms.length === 0) return { nodes: [], edges: [], isCut: false };
  const all = [...graph.nodes, ...graph.edges].filter((element) => !element.invisible);
  const tests = terms.map((term) => testOf(term, all, graph));
  return listed(all.filter((element) => tests.every((test) => test(element))));
}

function testOf(term: Term, all: readonly Element[], graph: Searched): (element: Element) => boolean {
  const { key, comparison, value } = term;
  if (key === undefined) return (element) => speaksOf(element, value);
  const degrees = key === 'degree' ? degreesOf(graph) : undefined;
  const holds =
    (test: (text: string) => boolean) =>
    (element: Element): boolean =>
      valuesOf(element, key, degrees).some((text) => test(text.toLowerCase()));
  const number = numberOf(value);
  const isSame = (text: string): boolean => text === value || numberOf(text) === number;
  if (comparison === '!=') return holds((text) => !isSame(text));
  if (comparison !== '=') return holds((text) => ORDERS[comparison](numberOf(text), number));
  if (value === '') return holds(() => true);
  // A value that nothing has is taken for a part of one, so that there are results while it is typed.
  const isWhole = !Number.isNaN(number) || all.some(holds(isSame));
  return holds(isWhole ? isSame : (text) => text.includes(value));
}

/** An edge's id is mostly made of those of its ends, so it would match whenever they do. */
function speaksOf(element: Element, word: string): boolean {
  const id = element.id.toLowerCase();
  if (isEdge(element) ? id === word : id.includes(word)) return true;
  if (labelsOf(element).some((label) => label.toLowerCase().includes(word))) return true;
  for (const [name, value] of element.attributes) {
    // A label as written may hold markup, and its text has been looked at.
    if (name !== 'label' && value.toLowerCase().includes(word) && !isAboutLooks(name)) return true;
  }
  return false;
}

function valuesOf(element: Element, key: string, degrees?: ReadonlyMap<string, number>): string[] {
  const values = key === 'id' ? [element.id] : key === 'label' ? labelsOf(element) : [];
  for (const [name, value] of element.attributes) if (name.toLowerCase() === key) values.push(value);
  if (values.length > 0) return values;
  if (isEdge(element)) return key === 'source' || key === 'target' ? [element[key]] : [];
  return degrees && !element.group ? [String(degrees.get(element.id) ?? 0)] : [];
}

function labelsOf(element: Element): string[] {
  const atEnds = isEdge(element) ? [element.sourceLabel, element.targetLabel] : [];
  return [element.label, element.outsideLabel, ...atEnds].flatMap((label) => label?.text || []);
}

function isEdge(element: Element): element is SearchedEdge {
  return 'source' in element;
}

function listed(found: readonly Element[]): Matches {
  const matches: Matches = { nodes: [], edges: [], isCut: false };
  let characters = 0;
  for (const element of found) {
    characters += element.id.length + 3;
    if (characters > MOST_CHARACTERS) return { ...matches, isCut: true };
    (isEdge(element) ? matches.edges : matches.nodes).push(element.id);
  }
  return matches;
}
