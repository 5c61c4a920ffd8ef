// Hints and warnings about attributes, each at the place where the attribute is written.
import { SourceText, type SourceRange } from '../../model/source';
import { NAMING_DATA, whyIgnored } from './attributes';
import type { DotGraph } from './dot-graph';
import { mention } from './messages';
import { parseDot } from './parser';
import { IDLE_LISTENER, type Statement } from './syntax';
import type { Reading } from './values';
import { wouldChangePicture } from './visible-attributes';

const MAX_HINTS = 100;

/** One hint for each name, where it is first used. */
export function hintAtIgnoredAttributes({ root, firstUses }: DotGraph, source: SourceText): void {
  const lists = NAMING_DATA.flatMap((name) => root.attributes.get(name)?.split(',') ?? []);
  const data = new Set(lists.map((name) => name.trim().replace(/^-/, '')));
  let hints = 0;
  for (const [name, place] of firstUses) {
    const reason = data.has(name) ? undefined : whyIgnored(name);
    if (reason === undefined) continue;
    source.report(
      'hint',
      `${mention(name)} ${reason}`,
      place,
      wouldChangePicture(name) ? { changesPicture: true } : {},
    );
    if (++hints >= MAX_HINTS) break;
  }
}

/** Elements don't remember where their values came from, so the first question parses the text again. */
export function startReading({ syntax, graphIndex }: DotGraph, source: SourceText): Reading {
  let places: Places | undefined;
  const place: Reading['place'] = (name, value, offset) => {
    places ??= indexValues(source.text, graphIndex);
    const whole = places.get(name)?.get(value) ?? { start: syntax.start, end: syntax.open };
    const { start, end } = offset === undefined ? whole : within(whole, value, offset);
    return { start, end, ...source.locate(start) };
  };
  const given = new Set<string>();
  const warn: Reading['warn'] = (name, value, message, offset) => {
    const range = place(name, value, offset);
    const key = `${range.start} ${message}`;
    if (!given.has(key)) source.report('warning', message, range);
    given.add(key);
  };
  return { graphName: syntax.name ?? '', warn, place, images: [], colors: new Map(), styles: new Map() };
}

type Places = Map<string, Map<string, SourceRange>>;

function indexValues(text: string, graphIndex: number): Places {
  const places: Places = new Map();
  const add = (name: string, value: string, place: SourceRange): void => {
    const byValue = places.get(name) ?? new Map<string, SourceRange>();
    if (!byValue.has(value)) places.set(name, byValue.set(value, place));
  };
  const statement = (parsed: Statement): void => {
    for (const { name, value } of parsed.attributes?.items ?? []) add(name, value.text, value);
    if (parsed.kind !== 'chain') return;
    parsed.operands.forEach((operand, index) => {
      for (const reference of operand.kind === 'nodes' ? operand.nodes : []) {
        if (reference.port === undefined) continue;
        if (index > 0) add('headport', reference.port, reference);
        if (index + 1 < parsed.operands.length) add('tailport', reference.port, reference);
      }
    });
  };
  parseDot(new SourceText(text), graphIndex, { ...IDLE_LISTENER, statement });
  return places;
}

/** A character of the value, where the value stands in the text as it is; else all of it. */
function within(place: SourceRange, value: string, offset: number): SourceRange {
  const start = place.start + 1 + offset;
  return place.end - place.start === value.length + 2 ? { start, end: start + 1 } : place;
}
