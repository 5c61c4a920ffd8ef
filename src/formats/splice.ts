// Small changes to a text that leave its layout as the author had it.
import type { SourceRange, TextEdit } from '../model/source';

export function lineEndOf(text: string): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? '\n';
}

function isBlank(char: string | undefined): boolean {
  return char === ' ' || char === '\t';
}

export function blanksBefore(text: string, offset: number): number {
  let at = offset;
  while (isBlank(text[at - 1])) at--;
  return at;
}

export function blanksAfter(text: string, offset: number): number {
  let at = offset;
  while (isBlank(text[at])) at++;
  return at;
}

/** The blanks before the offset, if nothing else is before it on its line. */
export function indentBefore(text: string, offset: number): string | undefined {
  const start = blanksBefore(text, offset);
  return start === 0 || /[\r\n]/.test(text[start - 1]) ? text.slice(start, offset) : undefined;
}

export function indentOfLine(text: string, offset: number): string {
  let start = offset;
  while (start > 0 && text[start - 1] !== '\n' && text[start - 1] !== '\r') start--;
  return text.slice(start, blanksAfter(text, start));
}

/** One level of indentation, as the first indented line has it. */
export function indentUnitOf(text: string): string {
  return /^(\t| {1,4})[ \t]*[<"{[]/m.exec(text)?.[1] ?? '  ';
}

export function insertion(at: number, text: string): TextEdit {
  return { start: at, end: at, text };
}

export function replacement({ start, end }: SourceRange, text: string): TextEdit {
  return { start, end, text };
}

/** Removes the ranges, which may overlap, with the lines that they leave empty and the blanks that parted them. */
export function removals(text: string, ranges: readonly SourceRange[]): TextEdit[] {
  const merged: SourceRange[] = [];
  for (const { start, end } of ranges.toSorted((a, b) => a.start - b.start)) {
    const last = merged.at(-1);
    if (last && start <= blanksAfter(text, last.end)) last.end = Math.max(last.end, end);
    else merged.push({ start, end });
  }
  return merged.map(({ start, end }) => {
    const after = blanksAfter(text, end);
    const lineEnd = /^(\r\n?|\n)/.exec(text.slice(after, after + 2))?.[0];
    const isFirst = indentBefore(text, start) !== undefined;
    if (isFirst)
      return lineEnd
        ? { start: blanksBefore(text, start), end: after + lineEnd.length, text: '' }
        : { start, end: after, text: '' };
    return /[[{]/.test(text[start - 1])
      ? { start, end: lineEnd ? end : after, text: '' }
      : { start: blanksBefore(text, start), end, text: '' };
  });
}
