import type { SourceRange, TextEdit } from '../../model/source';
import {
  indentBefore,
  indentOfLine,
  indentUnitOf,
  insertion,
  lineEndOf,
  removals,
  replacement,
} from '../splice';
import { withEdits } from '../edit-sequence';
import { membersOf } from './syntax';
import { isObject, valuesOf, type Json, type JsonList, type JsonObject } from './value';

type Container = JsonObject | JsonList;

/** A value that is written as it stands, from the left margin. */
class Verbatim {
  constructor(readonly text: string) {}
}

/** Changes to JSON text that write new values the way their neighbours are written. */
export class JsonSplicer {
  private readonly lineEnd: string;
  private readonly colon: string;

  constructor(readonly text: string) {
    this.lineEnd = lineEndOf(text);
    this.colon = /"( ?: ?)/.exec(text)?.[1] ?? ': ';
  }

  /** Adds an item to a list, or with a name, a field to an object. */
  append(container: Container, value: unknown, name?: string): TextEdit[] {
    const last = membersOf(this.text, container).at(-1);
    const prefix = name === undefined ? '' : JSON.stringify(name) + this.colon;
    if (!last) return [insertion(container.start + 1, prefix + this.inline(value, ''))];
    const indent = indentBefore(this.text, last.start);
    const written =
      prefix +
      this.formatted(value, this.text.slice(last.valueStart, last.end), indentOfLine(this.text, last.start));
    const after = last.comma === undefined ? last.end : last.comma + 1;
    const [before, behind] = last.comma === undefined ? [',', ''] : ['', ','];
    if (indent === undefined) return [insertion(after, before + this.space() + written + behind)];
    // A comment at the end of the last line stays with that line.
    const comment =
      /^[ \t]*(\/\/[^\r\n]*|\/\*[^\r\n*]*\*\/(?=[ \t]*[\r\n]))/.exec(
        this.text.slice(after, container.end),
      )?.[0] ?? '';
    const line = this.lineEnd + indent + written + behind;
    if (!comment) return [insertion(after, before + line)];
    return [...(before ? [insertion(after, before)] : []), insertion(after + comment.length, line)];
  }

  /** Adds an item to the list of that name, which is made if there is none. */
  appendTo(holder: JsonObject, name: string, value: unknown): TextEdit[] {
    return this.appendAllTo(holder, name, [value]);
  }

  appendAllTo(holder: JsonObject, name: string, values: readonly unknown[]): TextEdit[] {
    const list = holder.list(name);
    if (values.length === 0) return [];
    if (!list) return this.set(holder, name, values);
    const written = values.map((value) => this.inline(value, ''));
    const last = list.items.at(-1);
    const comma =
      isObject(last) && indentBefore(this.text, last.start) !== undefined
        ? `,${this.lineEnd}`
        : `,${this.space()}`;
    return this.append(list, values.length === 1 ? values[0] : new Verbatim(written.join(comma)));
  }

  /** A value of the file, with edits inside it, to be written elsewhere with its comments and layout. */
  verbatim({ start, end }: SourceRange, edits: readonly TextEdit[] = []): unknown {
    const written = withEdits(
      this.text,
      edits.toSorted((a, b) => a.start - b.start),
      start,
      end,
    );
    return new Verbatim(written.replaceAll(`\n${indentOfLine(this.text, start)}`, '\n'));
  }

  unset(object: JsonObject, ...names: string[]): TextEdit[] {
    const members = membersOf(this.text, object);
    return this.remove(
      object,
      names.flatMap((name) => members[object.indexOf(name)]?.start ?? []),
    );
  }

  /** Exchanges the values of two fields. One that stands alone gets the other's name. */
  swap(object: JsonObject, first: string, second: string): TextEdit[] {
    const [one, other] = [first, second].map((name) => membersOf(this.text, object)[object.indexOf(name)]);
    if (one && other)
      return this.exchange({ ...one, start: one.valueStart }, { ...other, start: other.valueStart });
    const [alone, name, renamed] = one ? [one, first, second] : [other, second, first];
    return alone ? [this.replace({ start: alone.start, end: alone.start + name.length + 2 }, renamed)] : [];
  }

  exchange(first: SourceRange, second: SourceRange): TextEdit[] {
    return [
      replacement(first, this.text.slice(second.start, second.end)),
      replacement(second, this.text.slice(first.start, first.end)),
    ];
  }

  set(object: JsonObject, name: string, value: unknown): TextEdit[] {
    const member = membersOf(this.text, object)[object.indexOf(name)];
    return member
      ? [this.replace({ start: member.valueStart, end: member.end }, value)]
      : this.append(object, value, name);
  }

  replace(range: SourceRange, value: unknown): TextEdit {
    return replacement(range, this.inline(value, ''));
  }

  /** Removes the items and fields that begin at these offsets, at any depth. */
  remove(root: Json, starts: Iterable<number>): TextEdit[] {
    const ranges: SourceRange[] = [];
    this.collect(
      root,
      [...new Set(starts)].sort((a, b) => a - b),
      ranges,
    );
    return removals(this.text, ranges);
  }

  private collect(container: Json, starts: readonly number[], ranges: SourceRange[]): void {
    if (starts.length === 0 || container === null || typeof container !== 'object') return;
    const values = valuesOf(container);
    const members = membersOf(this.text, container);
    let next = 0;
    const kept = members.filter((member, index) => {
      const inside: number[] = [];
      for (; starts[next] < member.end; next++) if (starts[next] >= member.start) inside.push(starts[next]);
      if (inside[0] !== member.start) {
        this.collect(values[index], inside, ranges);
        return true;
      }
      ranges.push(member, ...commaOf(member));
      return false;
    });
    const [last, lastKept] = [members.at(-1), kept.at(-1)];
    if (lastKept && last?.comma === undefined) ranges.push(...commaOf(lastKept));
  }

  private space(): string {
    return this.colon.endsWith(' ') ? ' ' : '';
  }

  private formatted(value: unknown, neighbour: string, indent: string): string {
    if (value instanceof Verbatim || (Array.isArray(value) && value[0] instanceof Verbatim))
      return this.inline(value, '').replaceAll('\n', `\n${indent}`);
    if (!/^[[{][ \t]*[\r\n]/.test(neighbour))
      return this.inline(value, neighbour.startsWith('{ ') ? ' ' : '');
    const step = /[\r\n]([ \t]*)\S/.exec(neighbour)?.[1].slice(indent.length) || indentUnitOf(this.text);
    return JSON.stringify(value, undefined, step).replaceAll('\n', this.lineEnd + indent);
  }

  private inline(value: unknown, padding: string): string {
    if (value instanceof Verbatim) return value.text;
    const comma = `,${this.space()}`;
    if (Array.isArray(value)) return `[${value.map((item) => this.inline(item, padding)).join(comma)}]`;
    if (typeof value !== 'object' || value === null) return JSON.stringify(value);
    const fields = Object.entries(value).flatMap(([name, field]) =>
      field === undefined ? [] : JSON.stringify(name) + this.colon + this.inline(field, padding),
    );
    return fields.length > 0 ? `{${padding}${fields.join(comma)}${padding}}` : '{}';
  }
}

function commaOf({ comma }: { comma?: number }): SourceRange[] {
  return comma === undefined ? [] : [{ start: comma, end: comma + 1 }];
}

/** The object that begins, or ends, at the offset. */
export function objectAt(
  root: Json,
  offset: number,
  side: 'start' | 'end' = 'start',
): JsonObject | undefined {
  const start = side === 'start' ? offset : offset - 1;
  for (let at: Json | undefined = root; at !== null && typeof at === 'object';) {
    if (isObject(at) && at[side] === offset) return at;
    at = valuesOf(at).find(
      (value) => value !== null && typeof value === 'object' && value.start <= start && start < value.end,
    );
  }
  return undefined;
}
