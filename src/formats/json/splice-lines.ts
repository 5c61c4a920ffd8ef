import type { TextEdit } from '../../model/source';
import { insertion, lineEndOf, removals } from '../splice';
import { JsonSplicer } from './splice';
import { JsonList, type Json, type JsonLines, type JsonObject } from './value';

/** For JSON Lines, whose outermost list has neither brackets nor commas. */
export class LinesSplicer extends JsonSplicer {
  constructor(
    text: string,
    private readonly lines: JsonLines,
  ) {
    super(text);
  }

  override append(container: JsonList | JsonObject, value: unknown, name?: string): TextEdit[] {
    if (
      !(container instanceof JsonList) ||
      container.start !== this.lines.start ||
      container.end !== this.lines.end
    )
      return super.append(container, value, name);
    const end = this.text.trimEnd().length;
    return [insertion(end, lineEndOf(this.text) + this.replace({ start: end, end }, value).text)];
  }

  override remove(_: Json, starts: Iterable<number>): TextEdit[] {
    const gone = new Set(starts);
    return removals(
      this.text,
      this.lines.items.filter((line) => gone.has(line.start)),
    );
  }
}
