import { scan } from '../../src/language/scan';
import type { SourceRange } from '../../src/model/source';

/** A text in which `‸` marks the cursor. */
export function marked(withCursor: string) {
  const text = withCursor.replace('‸', '');
  return { text, offset: withCursor.indexOf('‸'), structure: scan(text) };
}

/** The text with each range in «». */
export function showing(text: string, ranges: readonly SourceRange[]): string {
  return ranges.reduceRight(
    (rest, { start, end }) => `${rest.slice(0, start)}«${rest.slice(start, end)}»${rest.slice(end)}`,
    text,
  );
}
