// What comes along when a graph is copied from a chat, a README or a build's log.
import type { Problem, SourceRange, SourceText, TextEdit } from '../../model/source';

const FENCE = /^[ \t]*(?:`{3,}|~{3,})[^\r\n`]*$/gm;
const GRAPH_START =
  /\b(?:strict[ \t]+)?(?:di)?graph[ \t]*(?:"[^"\r\n]{0,500}"|[\w.]{1,500})?(?![\r\n]{2,4}\{\s*"\w+":)\s{0,80}\{|<\?xml\b|<graphml\b|\{\s{0,80}"[^"\r\n]{0,200}"\s?:|^\[\s{0,80}\{/im;
const COMMENTS = /^[ \t]*(?:#|\/\/).*|\/\*[^]*?(?:\*\/|$(?![^]))|<!--[^]*?(?:-->|$(?![^]))/gm;
/** A brace too many or too few leaves a part of the graph outside it. */
const STATEMENT =
  /[\w"]\s?(->|--)\s?[\w"]|^\s*[\w"]+\s*[[;=]|"\s?:|^\s*(strict|(di|sub)?graph)\b|^\s*[[{]\s*["{]/;

/** The error that explains why reading failed at `offset`, if text round the graph is the cause. */
export function surroundingText(source: SourceText, offset: number): Problem | undefined {
  const { text } = source;
  const problem = (message: string, title: string, ranges: SourceRange[]): Problem => {
    const edits = ranges
      .filter(({ start, end }) => end > start)
      .map((range): TextEdit => ({ ...range, text: '' }));
    const first = edits.find(({ end }) => end > offset) ?? edits[0];
    const start = first.start + Math.max(0, text.slice(first.start, first.end).search(/\S/));
    const end = Math.min(first.end, lineEnd(text, start));
    return { severity: 'error', message, start, end, ...source.locate(start), fix: { title, edits } };
  };
  const fenced = outsideFences(text);
  if (fenced?.some(({ start, end }) => offset >= start && offset <= end))
    return problem(
      'The graph is inside a Markdown code fence. Remove the fence, and any text outside it.',
      'Remove the Markdown fence',
      fenced,
    );
  const match = GRAPH_START.exec(text.replace(COMMENTS, (comment) => ' '.repeat(comment.length)));
  if (!match) return undefined;
  const end = endOfGraph(text, match[0]);
  const [before, after] = [
    { start: 0, end: match.index },
    { start: end, end: text.length },
  ];
  const hasBefore = offset < before.end && isForeign(text.slice(0, before.end), true);
  const hasAfter = end > match.index && isForeign(text.slice(end), false);
  if (!hasBefore && !(hasAfter && offset >= end)) return undefined;
  const prefixes = hasBefore ? linePrefixes(text, match.index, end) : [];
  const ranges = [
    ...(hasBefore ? [before] : []),
    ...prefixes,
    ...(hasAfter ? [{ ...after, end: text.trimEnd().length }] : []),
  ];
  const message =
    prefixes.length > 0
      ? 'Each line of the graph starts with the same text, as log lines do. Remove it.'
      : `There is other text ${hasBefore ? 'before' : 'after'} the graph, such as log lines. Remove it.`;
  return problem(message, 'Remove the text round the graph', ranges);
}

function lineEnd(text: string, from: number): number {
  const length = text.slice(from).search(/[\r\n]/);
  return length < 0 ? text.length : from + length;
}

function outsideFences(text: string): SourceRange[] | undefined {
  const [opening, closing] = text.matchAll(FENCE);
  if (!opening) return undefined;
  const inside = opening.index + opening[0].length;
  // Only the closing fence was copied.
  if (!closing && !GRAPH_START.test(text.slice(inside))) return [{ start: opening.index, end: text.length }];
  const before = {
    start: 0,
    end: inside + (/^\r?\n?/.exec(text.slice(inside, inside + 2))?.[0].length ?? 0),
  };
  return closing ? [before, { start: closing.index, end: text.length }] : [before];
}

function endOfGraph(text: string, start: string): number {
  if (start.startsWith('<')) return text.indexOf('>', text.lastIndexOf('</graphml')) + 1;
  const brace = text.lastIndexOf('}') + 1;
  return start.startsWith('[') ? text.indexOf(']', brace) + 1 : brace;
}

function isForeign(part: string, isBefore: boolean): boolean {
  const rest = part.replace(COMMENTS, '').trim().slice(0, 10_000);
  const count = (brackets: RegExp): number => rest.match(brackets)?.length ?? 0;
  if (count(/[[{]/g) !== count(/[\]}]/g) && !rest.includes('\x1b')) return false;
  if (isBefore)
    return /[\p{L}\p{N}>$]/u.test(rest) && !/^[[{]\s*["{[]|^(strict|(di)?graph)\b|\{\s*$/im.test(rest);
  return (
    /\p{L}/u.test(rest) &&
    /\s/.test(rest) &&
    !rest.split(/[\r\n]+/).some((line) => line.trim() && STATEMENT.test(line))
  );
}

/** What stands before the graph in its first line, where all its lines have it. Figures, as of a time, may differ. */
function linePrefixes(text: string, start: number, end: number): SourceRange[] {
  const lineStart = Math.max(text.lastIndexOf('\n', start), text.lastIndexOf('\r', start)) + 1;
  const shapeOf = (part: string): string => part.replace(/\d/g, '0');
  const shape = shapeOf(text.slice(lineStart, start).trimEnd());
  const starts = Array.from(
    text.slice(start, end).matchAll(/\r\n?|\n/g),
    (match) => start + match.index + match[0].length,
  );
  const areAlike = shape !== '' && starts.every((at) => shapeOf(text.slice(at, at + shape.length)) === shape);
  return areAlike ? starts.map((at) => ({ start: at, end: at + shape.length })) : [];
}
