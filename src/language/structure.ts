// What a DOT text holds, as far as it can be made out. Unlike the parser's tree, it exists for half-typed text too.
import { partitionPoint } from '../formats/binary-search';
import type { SourceRange } from '../model/source';

export type Element = 'graph' | 'node' | 'edge';

/** `title` is the name of a graph or subgraph. */
export type Role = 'node' | 'port' | 'compass' | 'attribute' | 'value' | 'title' | 'keyword';

/** A name, string or keyword. Its range includes its quotes. */
export interface Word extends SourceRange {
  text: string;
  form: 'bare' | 'quoted' | 'html';
  /** Its closing quote or bracket is missing. */
  isOpen: boolean;
  role: Role;
  /** Absent outside the graphs. */
  statement: Statement | undefined;
  /** The attribute of a value, the node of a port, the port of a compass point. */
  owner: Word | undefined;
}

export interface Setting {
  name: Word;
  value: Word | undefined;
}

export interface Statement extends SourceRange {
  /** What its attributes are for. */
  element: Element;
  isDefaults: boolean;
  block: Block;
  settings: Setting[] | undefined;
  /** The colour scheme of its own list, or else of the defaults before it. */
  scheme: string;
}

export interface Block extends SourceRange {
  title: Word | undefined;
  parent: Block | undefined;
  graph: GraphText;
  children: Block[];
  /** It says `cluster=true`, or is inside a block that did. */
  isMarkedCluster: boolean;
}

export interface GraphText {
  directed: boolean;
  /** The graph itself, then its subgraphs. */
  blocks: Block[];
  words: Word[];
}

export interface Structure {
  text: string;
  graphs: GraphText[];
  /** In the order of the text. */
  words: Word[];
}

export function isClusterName(name: string): boolean {
  return /^cluster/i.test(name);
}

export function isClusterBlock({ parent, title, isMarkedCluster }: Block): boolean {
  return parent !== undefined && (isMarkedCluster || isClusterName(title?.text ?? ''));
}

export function settingOf(statement: Statement | undefined, name: string): Word | undefined {
  return statement?.settings?.findLast((setting) => setting.name.text === name)?.value;
}

/** How many of the ranges, which are in order, start at or before the offset. */
export function countUpTo(ranges: readonly SourceRange[], offset: number): number {
  return partitionPoint(ranges, ({ start }) => start <= offset);
}

/** The word that the offset lies in or touches. */
export function wordAt({ words }: Structure, offset: number): Word | undefined {
  const word = words[countUpTo(words, offset) - 1];
  return word && offset <= word.end ? word : undefined;
}

/** A word without its quotes or angle brackets. */
export function insideOf({ start, end, form, isOpen }: Word): SourceRange {
  return form === 'bare' ? { start, end } : { start: start + 1, end: isOpen ? end : end - 1 };
}

export interface TextSpan extends SourceRange {
  text: string;
}

/** Where the last group of a pattern with the flags `d` and `g` matches within a range. */
export function* piecesIn(text: string, { start, end }: SourceRange, pattern: RegExp): Generator<TextSpan> {
  for (const match of text.slice(start, end).matchAll(pattern)) {
    const [from, to] = match.indices?.findLast((group) => group !== undefined) ?? [0, 0];
    yield { start: start + from, end: start + to, text: text.slice(start + from, start + to) };
  }
}
