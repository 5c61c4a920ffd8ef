// The things of a graph that have names, and every place where each is written.
import { HONOURED, isDotAttribute, NAMING_DATA } from '../formats/dot/attributes';
import {
  insideOf,
  isClusterBlock,
  piecesIn,
  settingOf,
  wordAt,
  type GraphText,
  type Structure,
  type TextSpan,
  type Word,
} from './structure';

/** `data` is an attribute that the author made up. */
export type NameKind = 'node' | 'subgraph' | 'data';

export interface Use extends TextSpan {
  word: Word;
}

export interface Named {
  kind: NameKind;
  graph: GraphText;
  /** The use that was asked about. */
  here: Use;
  /** In the order of the text. */
  uses: Use[];
}

const DATA_NAME = /([^\s,-](?:[^,]*[^\s,])?)/dg;

export function isDataName(name: string): boolean {
  return !HONOURED.has(name) && !isDotAttribute(name);
}

/** What the word names, if anything. The value of `distances` may name several things. */
export function kindOf({ role, text, owner, statement }: Word): NameKind | undefined {
  if (role === 'node') return 'node';
  if (role === 'title') return 'subgraph';
  if (role === 'attribute') return isDataName(text) ? 'data' : undefined;
  if (role !== 'value' || !owner || text === '') return undefined;
  if (statement?.element === 'edge') return /^l(?:head|tail)$/.test(owner.text) ? 'subgraph' : undefined;
  if (statement?.element !== 'graph') return undefined;
  return owner.text === 'root' ? 'node' : NAMING_DATA.includes(owner.text) ? 'data' : undefined;
}

export function graphAt({ graphs }: Structure, offset: number): GraphText | undefined {
  return graphs.findLast(({ blocks }) => blocks[0].start <= offset);
}

export function namedAt(structure: Structure, offset: number): Named | undefined {
  const [word, graph] = [wordAt(structure, offset), graphAt(structure, offset)];
  const kind = word && kindOf(word);
  if (!word || !graph || !kind) return undefined;
  const parts = usesIn(structure, word);
  const here = parts.find(({ end }) => offset <= end) ?? parts.at(-1);
  if (!here) return undefined;
  if (word === graph.blocks[0].title) return { kind, graph, here, uses: [here] };
  if (kind === 'data' || !standsForCluster(structure, graph, here.text))
    return { kind, graph, here, uses: usesOf(structure, graph, kind, here.text) };
  const uses = (['node', 'subgraph'] as const).flatMap((each) => usesOf(structure, graph, each, here.text));
  return { kind: 'subgraph', graph, here, uses: uses.sort((a, b) => a.start - b.start) };
}

export function usesOf(structure: Structure, graph: GraphText, kind: NameKind, name: string): Use[] {
  const ownTitle = graph.blocks[0].title;
  const mayHold = (word: Word): boolean => word.text === name || (kind === 'data' && word.role === 'value');
  return graph.words
    .filter((word) => mayHold(word) && word !== ownTitle && kindOf(word) === kind)
    .flatMap((word) => usesIn(structure, word))
    .filter(({ text }) => text === name);
}

function usesIn({ text }: Structure, word: Word): Use[] {
  const isList = word.role === 'value' && word.form === 'quoted' && kindOf(word) === 'data';
  if (isList && /^\s|^-|,|\s$/.test(word.text))
    return Array.from(piecesIn(text, insideOf(word), DATA_NAME), (piece) => ({ ...piece, word }));
  return [{ start: word.start, end: word.end, text: word.text, word }];
}

/** Under fdp, or with `cluster=true` of its own, a node with the name of a cluster is that cluster. */
function standsForCluster(structure: Structure, graph: GraphText, name: string): boolean {
  if (!graph.blocks.some((block) => block.title?.text === name && isClusterBlock(block))) return false;
  return (
    graph.words.some(({ owner, text }) => text === 'fdp' && owner?.text === 'layout') ||
    usesOf(structure, graph, 'node', name).some(
      ({ word }) => settingOf(word.statement, 'cluster')?.text === 'true',
    )
  );
}

/** How well a word introduces what it names: a node's own statement does, above all one with attributes. */
export function prominenceOf({ role, statement }: Word): number {
  if (role === 'value') return 0;
  if (role !== 'node' || statement?.element !== 'node') return 1;
  return statement.settings ? 3 : 2;
}

export function definitionOf({ uses }: Named): Use | undefined {
  const best = uses.reduce((a, b) => (prominenceOf(b.word) > prominenceOf(a.word) ? b : a));
  return prominenceOf(best.word) > 0 ? best : undefined;
}

/** Each node of the graph, with the word that defines it. */
export function nodesOf({ words }: GraphText): Map<string, Word> {
  const nodes = new Map<string, Word>();
  for (const word of words) {
    if (word.role !== 'node') continue;
    const known = nodes.get(word.text);
    if (!known || prominenceOf(word) > prominenceOf(known)) nodes.set(word.text, word);
  }
  return nodes;
}
