// Hints and warnings about attributes, each at the place where the attribute is written.
import type { SourceRange, SourceText } from '../../model/source';
import { NAMING_DATA, whyIgnored } from './attributes';
import { mention } from './messages';
import type { DotGraph } from './resolve';
import { forEachStatement, type GraphSyntax } from './syntax';
import type { Reading } from './values';

const MAX_HINTS = 100;

/** One hint for each name, where it is first used. */
export function hintAtIgnoredAttributes({ syntax, root }: DotGraph, source: SourceText): void {
  const data = NAMING_DATA.flatMap((name) => root.attributes.get(name)?.split(',') ?? []);
  const seen = new Set(data.map((name) => name.trim().replace(/^-/, '')));
  let hints = 0;
  forEachStatement(syntax, (statement) => {
    for (const { name, start, end } of statement.attributes?.items ?? []) {
      if (seen.has(name) || hints >= MAX_HINTS) continue;
      seen.add(name);
      const reason = whyIgnored(name);
      if (reason === undefined) continue;
      source.report('hint', `${mention(name)} ${reason}`, { start, end });
      hints++;
    }
  });
}

/** Elements don't remember where their values came from, so the first question builds an index of all values. */
export function startReading(syntax: GraphSyntax, source: SourceText): Reading {
  let places: Places | undefined;
  const place: Reading['place'] = (name, value, offset) => {
    places ??= indexValues(syntax);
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
  return { graphName: syntax.name ?? '', warn, place, images: [], colors: new Map() };
}

type Places = Map<string, Map<string, SourceRange>>;

function indexValues(syntax: GraphSyntax): Places {
  const places: Places = new Map();
  const add = (name: string, value: string, place: SourceRange): void => {
    const byValue = places.get(name) ?? new Map<string, SourceRange>();
    if (!byValue.has(value)) places.set(name, byValue.set(value, place));
  };
  forEachStatement(syntax, (statement) => {
    for (const { name, value } of statement.attributes?.items ?? []) add(name, value.text, value);
    if (statement.kind !== 'chain') return;
    statement.operands.forEach((operand, index) => {
      for (const reference of operand.kind === 'nodes' ? operand.nodes : []) {
        if (reference.port === undefined) continue;
        if (index > 0) add('headport', reference.port, reference);
        if (index + 1 < statement.operands.length) add('tailport', reference.port, reference);
      }
    });
  });
  return places;
}

/** A character of the value, where the value stands in the text as it is; else all of it. */
function within(place: SourceRange, value: string, offset: number): SourceRange {
  const start = place.start + 1 + offset;
  return place.end - place.start === value.length + 2 ? { start, end: start + 1 } : place;
}
