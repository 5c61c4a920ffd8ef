// The kinds of thing that completion offers.
import { parseColor } from '../formats/color';
import { HONOURED, NAMING_DATA } from '../formats/dot/attributes';
import { COMPASS_POINTS } from '../formats/dot/edges';
import type { Color } from '../model/label';
import { ATTRIBUTE_HELP, type Target } from './attribute-help';
import { choicesFor } from './choices';
import { colorNames, schemeNames, takesColor } from './colors';
import { attributeHelp, KEYWORD_HELP } from './hover';
import { isDataName, nodesOf } from './names';
import { labelOf } from './navigate';
import { isClusterBlock, type GraphText, type Word } from './structure';

export interface Suggestion {
  kind: 'attribute' | 'value' | 'color' | 'node' | 'cluster' | 'port' | 'keyword' | 'tag';
  label: string;
  /** What is written, if not the label. */
  text?: string;
  /** What follows the cursor then. */
  closing?: string;
  detail?: string;
  /** Markdown. */
  help?: string;
  color?: Color;
  /** It is an attribute whose values can be suggested in turn. */
  hasValues?: boolean;
}

export function plain(kind: Suggestion['kind'], labels: Iterable<string>): Suggestion[] {
  return Array.from(labels, (label) => ({ kind, label }));
}

export function keywords(...names: string[]): Suggestion[] {
  return names.map((label) => ({ kind: 'keyword', label, help: KEYWORD_HELP.get(label) }));
}

export function compassPoints(): Suggestion[] {
  return COMPASS_POINTS.map((label) => ({ kind: 'value', label, detail: 'compass point' }));
}

/** Those with an effect come first. A plain subgraph may be about to become a cluster, so it gets those too. */
export function attributes(target: Target): Suggestion[] {
  const wanted: Target[] = target === 'subgraph' ? [target, 'cluster'] : [target];
  const names = wanted.flatMap((each) =>
    [...ATTRIBUTE_HELP]
      .flatMap(([name, { targets }]) => (targets.includes(each) ? name : []))
      .sort(byLetters),
  );
  return [...new Set(names)]
    .sort((a, b) => Number(HONOURED.has(b)) - Number(HONOURED.has(a)))
    .map((label) => ({
      kind: 'attribute',
      label,
      detail: HONOURED.has(label) ? undefined : 'no effect here',
      help: attributeHelp(label, target),
      hasValues: takesColor(label) || takesName(label) || choicesFor(label, target).length > 0,
    }));
}

function takesName(attribute: string): boolean {
  return (
    /^(?:colorscheme|lhead|ltail|root|headport|tailport)$/.test(attribute) || NAMING_DATA.includes(attribute)
  );
}

function byLetters(a: string, b: string): number {
  return a.localeCompare(b, 'en');
}

/** The attributes that the author made up for this kind of element, but for the one being typed. */
export function dataNames({ words }: GraphText, element: string, typed: Word): Set<string> {
  const names = new Set<string>();
  for (const word of words) {
    if (word.role === 'attribute' && word !== typed && word.statement?.element === element)
      names.add(word.text);
  }
  return new Set([...names].filter(isDataName));
}

export function nodes(
  graph: GraphText,
  typed: Word,
  fits: (name: string) => boolean,
  most: number,
): Suggestion[] {
  const words = graph.words.filter((word) => word.role === 'node' && word !== typed && fits(word.text));
  const shown = [...nodesOf({ ...graph, words }).values()].slice(0, most);
  return shown.map((word) => ({ kind: 'node', label: word.text, detail: labelOf(word) || undefined }));
}

export function clusters({ blocks }: GraphText): Suggestion[] {
  return plain('cluster', new Set(blocks.filter(isClusterBlock).flatMap(({ title }) => title?.text ?? [])));
}

/** `typed` may start with a scheme, as `/blues9/` does. */
export function colors(typed: string, scheme: string): Suggestion[] {
  if (/^\/[^/]*$/.test(typed))
    return plain(
      'value',
      schemeNames().map((name) => `/${name}/`),
    );
  const [prefix = '', ownScheme] = /^\/([^/]+)\//.exec(typed) ?? [];
  return colorNames(ownScheme ?? scheme).map((name) => {
    const label = prefix + name;
    return { kind: 'color', label, color: parseColor(label, scheme) };
  });
}
