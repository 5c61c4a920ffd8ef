import { NAMING_DATA } from '../formats/dot/attributes';
import { KEYWORDS } from '../formats/dot/lexer';
import { quoted, spell } from '../formats/dot/quote';
import type { SourceRange } from '../model/source';
import { choicesFor, TAG_CHOICES, TAGS } from './choices';
import { schemeNames, takesColor } from './colors';
import { targetOf } from './hover';
import { portsFor } from './ports';
import { scan } from './scan';
import { insideOf, wordAt, type Statement, type Structure, type Word } from './structure';
import type { Suggestion } from './suggestions';
import * as offer from './suggestions';

export const MAX_SUGGESTIONS = 1000;
/** Stands at the cursor where no word has begun, so that the scan tells what role one would have there. */
const STAND_IN = 'x';
const ENDS_IN_KEYWORD = new RegExp(`\\b(?:${KEYWORDS.join('|')})$`, 'i');
const MAX_TAG_LENGTH = 2000;

export interface Completion<Range = SourceRange> {
  /** What a suggestion replaces. It holds the cursor. */
  range: Range;
  /** The best come first. */
  suggestions: Suggestion[];
  /** Further typing may bring others. */
  isPartial: boolean;
}

interface Place {
  structure: Structure;
  word: Word;
  /** The word's text before the cursor, and after it. */
  before: string;
  after: string;
}

/** Suggestions for the part of the word that starts with `typed` and ends with `rest`. */
interface SuggestionSet {
  typed: string;
  rest: string;
  suggestions: Suggestion[];
}

/** `scanned` gives the structure of a text, which for the document's own it may have at hand. */
export function complete(
  text: string,
  offset: number,
  scanned: (text: string) => Structure = scan,
): Completion | undefined {
  const place = placeAt(text, offset, scanned);
  if (!place) return undefined;
  const { word } = place;
  const { typed, rest, suggestions } = word.form === 'html' ? inMarkup(place) : inWord(place);
  const fitting =
    suggestions.length > MAX_SUGGESTIONS
      ? suggestions.filter(({ label }) => fits(typed, label))
      : suggestions;
  return {
    range: { start: offset - typed.length, end: offset + rest.length },
    suggestions: fitting.slice(0, MAX_SUGGESTIONS).map((suggestion) => written(suggestion, place)),
    isPartial: suggestions.length > MAX_SUGGESTIONS || suggestions.some(({ kind }) => kind === 'node'),
  };
}

function placeAt(text: string, offset: number, scanned: (text: string) => Structure): Place | undefined {
  const isInWord = /[\w\u0080-\uffff]/.test(text.charAt(offset - 1));
  // The scan would act on a keyword, though it may be the start of a name.
  const isKeyword = ENDS_IN_KEYWORD.test(text.slice(Math.max(0, offset - 10), offset));
  const standIn = isInWord && !isKeyword ? '' : STAND_IN;
  const structure = scanned(standIn ? text.slice(0, offset) + standIn + text.slice(offset) : text);
  const word = wordAt(structure, standIn ? offset : offset - 1);
  if (!word) return undefined;
  const inside = insideOf(word);
  const end = inside.end - standIn.length;
  const followsString = word.start === offset && text[offset - 1] === '"';
  if (offset < inside.start || offset > end || followsString) return undefined;
  return {
    structure,
    word,
    before: text.slice(inside.start, offset),
    after: word.isOpen ? '' : text.slice(offset, end),
  };
}

/** Whether the letters typed occur in the name in their order, as the editor's own filter asks. */
function fits(typed: string, name: string): boolean {
  const lower = name.toLowerCase();
  let at = 0;
  for (const letter of typed.toLowerCase()) if ((at = lower.indexOf(letter, at) + 1) === 0) return false;
  return true;
}

function written(suggestion: Suggestion, { structure, word }: Place): Suggestion {
  const { kind, label } = suggestion;
  if (word.form === 'html' || kind === 'keyword') return suggestion;
  if (word.form === 'quoted') return { ...suggestion, text: quoted(label).slice(1, -1) };
  const lacksSign = kind === 'attribute' && !/^\s*=/.test(structure.text.slice(word.end, word.end + 20));
  return { ...suggestion, text: spell(label) + (lacksSign ? '=' : '') };
}

function inWord(place: Place): SuggestionSet {
  const { word, before, after } = place;
  if (word.role === 'value' && word.statement) return inValue(place, word.owner?.text ?? '', word.statement);
  return { typed: before, rest: after, suggestions: namesFor(place) };
}

function namesFor(place: Place): Suggestion[] {
  const { structure, word } = place;
  const { role, statement, form } = word;
  if (role === 'title') return [];
  if (!statement) return form === 'bare' ? offer.keywords('digraph', 'graph', 'strict') : [];
  if (role === 'port') return ports(place);
  if (role === 'compass') return offer.compassPoints();
  if (role === 'attribute') return attributesFor(word, statement);
  const existing = nodes(place, statement);
  if (form !== 'bare') return existing;
  const known = [...newNode(place, statement, existing), ...existing];
  if (statement.start < word.start) return [...known, ...offer.keywords('subgraph')];
  const starters = [
    ...offer.keywords('node', 'edge', 'graph', 'subgraph'),
    ...(/^[ \t]*(?:->|--|\[)/.test(structure.text.slice(word.end, word.end + 20))
      ? []
      : offer.attributes(targetOf({ ...statement, element: 'graph' }))),
  ];
  return known.length + starters.length > MAX_SUGGESTIONS ? [...starters, ...known] : [...known, ...starters];
}

/** What is typed may be whole already. As the best match, it keeps Enter from turning `a -> c` into a snippet. */
function newNode({ word, before }: Place, statement: Statement, existing: Suggestion[]): Suggestion[] {
  const mayBeKeyword =
    before.length >= 3 && (statement.start === word.start || 'subgraph'.startsWith(before));
  const isUnknown = before !== '' && !existing.some(({ label }) => label.startsWith(before));
  return isUnknown && !mayBeKeyword ? [{ kind: 'node', label: before, detail: 'new node' }] : [];
}

function attributesFor(word: Word, statement: Statement): Suggestion[] {
  const given = new Set(statement.settings?.flatMap(({ name }) => (name === word ? [] : name.text)));
  const data = offer.plain('attribute', offer.dataNames(statement.block.graph, statement.element, word));
  return [...offer.attributes(targetOf(statement)), ...data].filter(({ label }) => !given.has(label));
}

/** Of too many, those that start with what is typed are the ones to keep. */
function nodes({ word, before }: Place, { block }: Statement): Suggestion[] {
  const matching = (test: (name: string) => boolean): Suggestion[] =>
    offer.nodes(block.graph, word, test, MAX_SUGGESTIONS + 1);
  const all = matching((name) => fits(before, name));
  if (all.length <= MAX_SUGGESTIONS) return all;
  const longer = matching((name) => name.startsWith(before) && name !== before);
  return [
    ...matching((name) => name === before),
    ...longer,
    ...all.filter(({ label }) => !label.startsWith(before)),
  ];
}

function ports({ structure, word }: Place): Suggestion[] {
  const names = new Set(portsFor(structure, word).map(({ text }) => text));
  return [...offer.plain('port', names), ...offer.compassPoints().filter(({ label }) => !names.has(label))];
}

function inValue(place: Place, attribute: string, statement: Statement): SuggestionSet {
  const { word, before, after } = place;
  const { graph } = statement.block;
  const target = targetOf(statement);
  const whole = (suggestions: Suggestion[]): SuggestionSet => ({ typed: before, rest: after, suggestions });
  if (takesColor(attribute)) return inColorList(before, after, statement.scheme);
  if (attribute === 'colorscheme') return whole(offer.plain('value', schemeNames()));
  if (attribute === 'lhead' || attribute === 'ltail') return whole(offer.clusters(graph));
  if (attribute === 'root' && target !== 'node') return whole(nodes(place, statement));
  if (attribute === 'headport' || attribute === 'tailport')
    return item(before, after, ':', before.includes(':') ? offer.compassPoints() : ports(place));
  if (attribute === 'thresholdby')
    return whole(offer.plain('value', [...offer.dataNames(graph, 'edge', word), 'weight']));
  if (NAMING_DATA.includes(attribute))
    return item(
      before.replace(/^-/, ''),
      after,
      ',',
      offer.plain('value', offer.dataNames(graph, 'node', word)),
    );
  const choices = offer.plain('value', choicesFor(attribute, target));
  return attribute === 'style' ? item(before, after, ',', choices) : whole(choices);
}

/** For the item of a list that the cursor is in. */
function item(before: string, after: string, separator: string, suggestions: Suggestion[]): SuggestionSet {
  const typed = before.slice(before.lastIndexOf(separator) + 1).trimStart();
  return { typed, rest: after.split(separator, 1)[0], suggestions };
}

function inColorList(before: string, after: string, scheme: string): SuggestionSet {
  const { typed, rest } = item(before, after.split(';', 1)[0], ':', []);
  return { typed, rest, suggestions: /[;#]/.test(typed) ? [] : offer.colors(typed, scheme) };
}

function inMarkup({ word, before, after }: Place): SuggestionSet {
  const [, slash, tag = '', inside] = /<(\/?)(\w*)(\s[^<>]*)?$/.exec(before.slice(-MAX_TAG_LENGTH)) ?? [];
  const rest = /^[\w-]*/.exec(after)?.[0] ?? '';
  if (slash === undefined) return { typed: '', rest: '', suggestions: [] };
  if (inside === undefined) return { typed: tag, rest, suggestions: offer.plain('tag', TAGS.keys()) };
  const unfinished = inside.replace(/[\w-]+\s*=\s*(?:"[^"]*"|'[^']*')/g, '');
  const [, name, value] = /([\w-]+)\s*=\s*["']([^]*)$/.exec(unfinished) ?? [];
  if (name === undefined) {
    const names = unfinished.includes('=') ? [] : (TAGS.get(tag.toLowerCase()) ?? []);
    const hasValue = /^[\w-]*\s*=/.test(after);
    const suggestions = names.map((label): Suggestion => ({
      kind: 'attribute',
      label,
      hasValues: takesColor(label) || TAG_CHOICES.has(label),
      ...(!hasValue && { text: `${label}="`, closing: '"' }),
    }));
    return { typed: /[\w-]*$/.exec(inside)?.[0] ?? '', rest, suggestions };
  }
  if (takesColor(name.toLowerCase())) return inColorList(value, rest, word.statement?.scheme ?? '');
  return item(value, rest, ',', offer.plain('value', TAG_CHOICES.get(name.toLowerCase()) ?? []));
}
