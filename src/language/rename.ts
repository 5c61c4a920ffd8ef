import { mention } from '../formats/dot/messages';
import { isQuotable, quoted, spell } from '../formats/dot/quote';
import { RefusedEdit } from '../model/edit';
import type { TextEdit } from '../model/source';
import { isDataName, namedAt, usesOf, type Named, type Use } from './names';
import { isClusterName, type Structure, type TextSpan } from './structure';
import { Tokens } from './tokens';

/** Each edit makes the editor copy its line, so beyond this many, those of one line are joined. */
const FEW_EDITS = 20;
/** VS Code itself joins more edits than this into one. */
export const MAX_EDITS = 999;
const NOUNS = { node: 'A node', subgraph: 'A subgraph', data: 'An attribute' };
const NAME_CHARACTER = /[\w.\u0080-\uffff]/;

/** The name that a rename at the offset would change. Throws RefusedEdit. */
export function nameToChange(structure: Structure, offset: number): TextSpan {
  return renamable(structure, offset).here;
}

/** `typed` is the new name, with or without quotes. Throws RefusedEdit. */
export function rename(structure: Structure, offset: number, typed: string): TextEdit[] {
  const named = renamable(structure, offset);
  const name = unquoted(typed);
  if (name === named.here.text) return [];
  const refusal = reasonToRefuse(name, named, structure);
  if (refusal) throw new RefusedEdit(refusal);
  const { text } = structure;
  const edits = named.uses.map((use) => ({
    start: use.start,
    end: use.end,
    text: spelling(name, use, text),
  }));
  return joined(edits, text);
}

function renamable(structure: Structure, offset: number): Named {
  const named = namedAt(structure, offset);
  if (!named || (named.kind === 'data' && !isDataName(named.here.text)))
    throw new RefusedEdit('Only nodes, graphs, subgraphs and attributes of your own can be renamed.');
  if (named.uses.some(({ word }) => word.isOpen)) throw new RefusedEdit('Close the string first.');
  return named;
}

function unquoted(typed: string): string {
  const tokens = new Tokens(typed);
  tokens.advance();
  const isOneString = tokens.at('quoted') && !tokens.isOpen && tokens.end - tokens.start === typed.length;
  return isOneString ? tokens.value : typed;
}

function reasonToRefuse(
  name: string,
  { kind, graph, here, uses }: Named,
  structure: Structure,
): string | undefined {
  if (name.trim() === '') return 'The name is empty.';
  if (!isQuotable(name)) return 'DOT cannot spell a name with a backslash at its end or before a quote.';
  if (here.word === graph.blocks[0].title) return undefined;
  const kinds = uses.some(({ word }) => word.role === 'node') ? ([kind, 'node'] as const) : [kind];
  const taken = kinds.find((each) =>
    usesOf(structure, graph, each, name).some(({ word }) => word.role !== 'value'),
  );
  if (taken) return `${NOUNS[taken]} named ${mention(name)} is in this graph already.`;
  if (kind === 'data' && !isDataName(name)) return `${mention(name)} has a meaning of its own in DOT.`;
  if (kind === 'data' && /^[\s-]|,|\s$/.test(name))
    return 'The name of an attribute cannot hold a comma, start with "-", or have a space at either end.';
  const endsCluster =
    kind === 'subgraph' &&
    isClusterName(here.text) &&
    !isClusterName(name) &&
    graph.blocks.some(({ title, isMarkedCluster }) => title?.text === here.text && !isMarkedCluster);
  return endsCluster
    ? 'The name of a cluster must start with "cluster", unless it has cluster=true.'
    : undefined;
}

/** Quotes stay where the author has them, and come where the name needs them or would run into its neighbour. */
function spelling(name: string, { start, end, word }: Use, text: string): string {
  if (start > word.start) return quoted(name).slice(1, -1);
  const touches = NAME_CHARACTER.test(text.charAt(start - 1) + text.charAt(end));
  return word.form === 'quoted' || touches ? quoted(name) : spell(name);
}

/**
 * The extension host's copy of a document takes in an edit one line at a time, and moves all later lines for each:
 * seconds, for a long edit in a long file. So edits stay within their lines, or else one reaches the end of the text.
 */
function joined(edits: TextEdit[], text: string): TextEdit[] {
  if (edits.length <= FEW_EDITS) return edits;
  const byLine = joinedAcross(edits, text, (gap) => !gap.includes('\n'));
  if (byLine.length <= MAX_EDITS) return byLine;
  return joinedAcross([...byLine, { start: text.length, end: text.length, text: '' }], text, () => true);
}

function joinedAcross(edits: TextEdit[], text: string, isBridged: (gap: string) => boolean): TextEdit[] {
  const result: TextEdit[] = [];
  for (const edit of edits) {
    const last = result.at(-1);
    const gap = text.slice(last?.end, edit.start);
    if (last && isBridged(gap)) Object.assign(last, { text: last.text + gap + edit.text, end: edit.end });
    else result.push({ ...edit });
  }
  return result;
}
