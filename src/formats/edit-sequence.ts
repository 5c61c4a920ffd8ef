import type { TextEdit } from '../model/source';

/** Edits that are made one after another, each in the result of the last, as one list of edits of the first text. */
export class EditSequence {
  /** In order and apart. */
  edits: TextEdit[] = [];

  constructor(public text: string) {}

  apply(edits: readonly TextEdit[]): void {
    const sorted = inTextOrder(edits);
    this.edits = composed(this.edits, sorted, this.text);
    this.text = withEdits(this.text, sorted);
  }
}

/** An insertion that lies in a removal goes to its end. */
function inTextOrder(edits: readonly TextEdit[]): TextEdit[] {
  let reached = 0;
  return edits
    .toSorted((a, b) => a.start - b.start || a.end - b.end)
    .map(({ start, end, text }) => {
      const edit = { start: Math.max(start, reached), end: Math.max(end, reached), text };
      reached = edit.end;
      return edit;
    });
}

export function withEdits(
  text: string,
  edits: readonly TextEdit[],
  from: number = 0,
  to: number = text.length,
): string {
  let [result, at] = ['', from];
  for (const edit of edits) {
    result += text.slice(at, edit.start) + edit.text;
    at = edit.end;
  }
  return result + text.slice(at, to);
}

/** `middle` is the result of `first`, and `second` edits it. Edits that touch there become one. */
function composed(first: readonly TextEdit[], second: readonly TextEdit[], middle: string): TextEdit[] {
  let shift = 0;
  const earlier = first.map(({ start, end, text }) => {
    const span = {
      start: start + shift,
      end: start + shift + text.length,
      growth: text.length - (end - start),
    };
    shift += span.growth;
    return { ...span, later: [] as TextEdit[] };
  });
  const later = second.map((edit) => ({ start: edit.start, end: edit.end, growth: 0, later: [edit] }));
  const runs: typeof earlier = [];
  for (const span of [...earlier, ...later].sort((a, b) => a.start - b.start)) {
    const last = runs.at(-1);
    if (!last || last.end < span.start) runs.push(span);
    else {
      last.end = Math.max(last.end, span.end);
      last.growth += span.growth;
      last.later.push(...span.later);
    }
  }
  shift = 0;
  return runs.map(({ start, end, growth, later: edits }) => {
    const from = start - shift;
    shift += growth;
    return { start: from, end: end - shift, text: withEdits(middle, edits, start, end) };
  });
}
