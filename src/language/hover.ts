import { whyIgnored } from '../formats/dot/attributes';
import { spell } from '../formats/dot/quote';
import type { SourceRange } from '../model/source';
import { ATTRIBUTE_HELP, type Target } from './attribute-help';
import { choicesFor } from './choices';
import { namedAt, type Named } from './names';
import { oneLine } from './navigate';
import { isClusterBlock, wordAt, type Statement, type Structure, type Word } from './structure';

const MAX_LISTED = 12;

export const KEYWORD_HELP: ReadonlyMap<string, string> = new Map([
  ['digraph', 'Starts a graph whose edges have a direction, and are written `->`.'],
  [
    'graph',
    'Starts a graph whose edges are written `--`. Before `[…]`, it sets attributes of the graph or subgraph.',
  ],
  ['strict', 'Allows only one edge between two nodes. Further statements add to its attributes.'],
  ['subgraph', 'Groups statements. If its name starts with `cluster`, it is drawn as a box round its nodes.'],
  ['node', 'Sets defaults for the nodes that are first named after it, up to the closing brace.'],
  ['edge', 'Sets defaults for the edges after it, up to the closing brace.'],
]);

export interface Help<Range = SourceRange> {
  range: Range;
  /** DOT, which may hold the author's text. */
  code?: string;
  /** Never holds the author's text. */
  markdown: string;
}

export function targetOf({ element, block }: Statement): Target {
  if (element !== 'graph' || !block.parent) return element;
  return isClusterBlock(block) ? 'cluster' : 'subgraph';
}

export function helpAt(structure: Structure, offset: number): Help | undefined {
  const word = wordAt(structure, offset);
  if (!word) return undefined;
  const named = namedAt(structure, offset);
  if (named) return { range: named.here, ...describe(named) };
  const markdown = word.role === 'keyword' ? KEYWORD_HELP.get(word.text.toLowerCase()) : helpOnSetting(word);
  return markdown === undefined ? undefined : { range: word, markdown };
}

/** A value has its attribute's help only where it is one of a list, so that labels stay free of it. */
function helpOnSetting({ role, text, owner, statement }: Word): string | undefined {
  if (!statement) return undefined;
  const target = targetOf(statement);
  if (role === 'attribute') return attributeHelp(text, target);
  const isChoice = role === 'value' && owner && choicesFor(owner.text, target).length > 0;
  return isChoice ? attributeHelp(owner.text, target) : undefined;
}

export function attributeHelp(name: string, target: Target): string | undefined {
  const help = ATTRIBUTE_HELP.get(name);
  if (!help) return undefined;
  const { targets, text } = help;
  const [reason, choices] = [whyIgnored(name), choicesFor(name, target)];
  const values = choices.slice(0, MAX_LISTED).map((choice) => `\`${choice}\``);
  // Clusters inherit the attributes of the graphs round them.
  const isInherited = (target === 'graph' || target === 'subgraph') && targets.includes('cluster');
  const isMisplaced =
    targets.length > 0 &&
    !targets.includes(target) &&
    !isInherited &&
    !(name === 'rank' && target === 'cluster');
  return [
    `**${name}**${targets.length > 0 ? ` · ${targets.join(', ')}` : ''}`,
    text,
    values.length > 0 && `Values: ${values.join(', ')}${choices.length > MAX_LISTED ? ', …' : ''}`,
    reason
      ? `It ${reason}`
      : isMisplaced && `It has no effect on ${target === 'edge' ? 'an' : 'a'} ${target}.`,
  ]
    .filter(Boolean)
    .join('\n\n');
}

function describe({ kind, here, uses, graph }: Named): Omit<Help, 'range'> {
  const count = `Named ${uses.length === 1 ? 'once' : `${uses.length.toLocaleString('en')} times`} in this graph.`;
  if (kind === 'data') {
    const isRead = uses.some(({ word }) => word.role === 'value');
    return {
      markdown: isRead
        ? `Data that an attribute of the graph refers to. ${count}`
        : `This ${whyIgnored(here.text)}`,
    };
  }
  const name = spell(oneLine(here.text));
  if (kind === 'node') {
    const own = uses.flatMap(({ word }) => (word.statement?.element === 'node' ? word.statement : []));
    return { code: name + listOf(own), markdown: `A node. ${count}` };
  }
  if (here.word === graph.blocks[0].title)
    return { markdown: 'The name of the graph, which `\\G` shows in a label.' };
  const blocks = new Set(graph.blocks.filter(({ title, parent }) => parent && title?.text === here.text));
  if (blocks.size === 0) return { markdown: 'No subgraph has this name.' };
  const own = graph.words.flatMap(({ role, statement }) =>
    role === 'attribute' && statement?.element === 'graph' && blocks.has(statement.block) ? statement : [],
  );
  const noun = [...blocks].some(isClusterBlock) ? 'A cluster' : 'A subgraph';
  return { code: `subgraph ${name}${listOf(own)}`, markdown: `${noun}. ${count}` };
}

/** The attributes that the statements give, each with its last value. */
function listOf(statements: readonly Statement[]): string {
  const items = new Map<string, string>();
  for (const { settings = [] } of new Set(statements)) {
    for (const { name, value } of settings) {
      const written = value?.form === 'html' ? '<…>' : spell(oneLine(value?.text ?? ''));
      items.set(name.text, `${spell(oneLine(name.text))}=${written}`);
    }
  }
  const shown = [...items.values()].slice(0, MAX_LISTED);
  if (items.size > MAX_LISTED) shown.push('…');
  return shown.length === 0 ? '' : ` [${shown.join(', ')}]`;
}
