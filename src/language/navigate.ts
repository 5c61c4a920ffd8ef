// Definitions, references and the outline. Answers are bounded, since the editor copies each several times.
import { decodeEntities } from '../formats/dot/text';
import type { SourceRange } from '../model/source';
import { definitionOf, namedAt, nodesOf } from './names';
import { portDefinition } from './ports';
import {
  countUpTo,
  isClusterBlock,
  settingOf,
  wordAt,
  type Block,
  type Structure,
  type Word,
} from './structure';

export const MAX_OCCURRENCES = 2000;
export const MAX_OUTLINE = 2000;
const MAX_CAPTION = 80;

export interface Occurrence<Range = SourceRange> {
  range: Range;
  isDefinition: boolean;
}

export interface OutlineEntry<Range = SourceRange> {
  kind: 'graph' | 'cluster' | 'subgraph' | 'node';
  name: string;
  detail: string;
  range: Range;
  nameRange: Range;
  children: OutlineEntry<Range>[];
}

export function definitionAt(structure: Structure, offset: number): SourceRange | undefined {
  const [named, word] = [namedAt(structure, offset), wordAt(structure, offset)];
  return named ? definitionOf(named) : word && portDefinition(structure, word);
}

/** Of too many, those round the offset. */
export function occurrencesAt(structure: Structure, offset: number): Occurrence[] {
  const named = namedAt(structure, offset);
  if (!named) return [];
  const { uses } = named;
  const definition = definitionOf(named);
  const centred = countUpTo(uses, offset) - MAX_OCCURRENCES / 2;
  const first = Math.max(0, Math.min(centred, uses.length - MAX_OCCURRENCES));
  return uses
    .slice(first, first + MAX_OCCURRENCES)
    .map((use) => ({ range: use, isDefinition: use === definition }));
}

/** Graphs and subgraphs come first when there is not room for all nodes. */
export function outlineOf({ graphs }: Structure): OutlineEntry[] {
  const entries = new Map<Block, OutlineEntry>();
  const listed = graphs.flatMap(({ blocks }) => blocks).filter(isListed);
  const top: OutlineEntry[] = [];
  const siblingsIn = (block: Block | undefined): OutlineEntry[] =>
    block ? (entries.get(block)?.children ?? siblingsIn(block.parent)) : top;
  for (const block of listed.slice(0, MAX_OUTLINE)) {
    const entry = blockEntry(block);
    siblingsIn(block.parent).push(entry);
    entries.set(block, entry);
  }
  let room = MAX_OUTLINE - entries.size;
  for (const graph of graphs) {
    for (const { owner, statement, text, form } of graph.words) {
      const entry = owner?.text === 'label' && statement?.element === 'graph' && entries.get(statement.block);
      if (entry) entry.detail = captionOf({ text, form });
    }
    for (const word of room > 0 ? nodesOf(graph).values() : []) {
      if (room-- > 0) siblingsIn(word.statement?.block).push(nodeEntry(word));
    }
  }
  for (const { children } of entries.values()) children.sort((a, b) => a.range.start - b.range.start);
  return top;
}

function isListed(block: Block): boolean {
  return !block.parent || block.title !== undefined || isClusterBlock(block);
}

function blockEntry(block: Block): OutlineEntry {
  const { parent, title, graph, start } = block;
  const kind = !parent ? 'graph' : isClusterBlock(block) ? 'cluster' : 'subgraph';
  const name = title ? nameOf(title) : !parent && graph.directed ? 'digraph' : kind;
  return { kind, name, detail: '', range: block, nameRange: title ?? { start, end: start }, children: [] };
}

function nodeEntry(word: Word): OutlineEntry {
  const own = word.statement?.element === 'node' ? word.statement : undefined;
  const detail = labelOf(word);
  const range = own?.start === word.start ? own : word;
  return { kind: 'node', name: nameOf(word), detail, range, nameRange: word, children: [] };
}

/** The editor refuses a blank name. */
function nameOf({ text }: Word): string {
  return oneLine(text) || '""';
}

/** The label in a node's own statement, as a short line. */
export function labelOf({ statement }: Word): string {
  const label = statement?.element === 'node' ? settingOf(statement, 'label') : undefined;
  return label ? captionOf(label) : '';
}

function captionOf({ text, form }: Pick<Word, 'text' | 'form'>): string {
  return oneLine(decodeEntities(text.replace(form === 'html' ? /<[^<>]*>/g : /\\[nlr]/g, ' ')));
}

export function oneLine(text: string): string {
  const line = text.replace(/\s+/g, ' ').trim();
  return line.length > MAX_CAPTION ? `${line.slice(0, MAX_CAPTION)}…` : line;
}
