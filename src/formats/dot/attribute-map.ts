import type { Attributes } from '../../model/graph';
import type { Assignment } from './syntax';

/** Up to this many attributes are found faster by looking at each than through an index. */
const MAX_UNINDEXED = 24;

/**
 * Attributes that remember which values stood in angle brackets. They lie in one array, name before value:
 * a Map for each element took most of the time of reading a large file.
 */
export class AttributeMap implements Attributes {
  declare private htmlNames?: Set<string>;
  declare private index?: Map<string, number>;

  constructor(private pairs: string[] = []) {}

  get size(): number {
    return this.pairs.length / 2;
  }

  get(name: string): string | undefined {
    const at = this.find(name);
    return at < 0 ? undefined : this.pairs[at + 1];
  }

  has(name: string): boolean {
    return this.find(name) >= 0;
  }

  isHtml(name: string): boolean {
    return this.htmlNames?.has(name) ?? false;
  }

  set(name: string, value: string, html: boolean = false): this {
    if (html) (this.htmlNames ??= new Set()).add(name);
    else this.htmlNames?.delete(name);
    const at = this.find(name);
    if (at >= 0) this.pairs[at + 1] = value;
    else {
      this.index?.set(name, this.pairs.length);
      this.pairs.push(name, value);
    }
    return this;
  }

  /** A copy with these assignments made. */
  with(assignments: readonly Assignment[]): AttributeMap {
    const copy = new AttributeMap(this.pairs.slice());
    if (this.htmlNames) copy.htmlNames = new Set(this.htmlNames);
    for (const { name, value } of assignments) copy.set(name, value.text, value.html);
    // An array that has grown keeps spare room, and its slice does not.
    copy.pairs = copy.pairs.slice();
    return copy;
  }

  *entries(): MapIterator<[string, string]> {
    for (let at = 0; at < this.pairs.length; at += 2) yield [this.pairs[at], this.pairs[at + 1]];
  }

  keys(): MapIterator<string> {
    return this.pairs.filter((_, at) => at % 2 === 0).values();
  }

  values(): MapIterator<string> {
    return this.pairs.filter((_, at) => at % 2 === 1).values();
  }

  forEach(visit: (value: string, name: string, map: Attributes) => void): void {
    for (const [name, value] of this) visit(value, name, this);
  }

  [Symbol.iterator](): MapIterator<[string, string]> {
    return this.entries();
  }

  private find(name: string): number {
    const { pairs } = this;
    if (pairs.length > 2 * MAX_UNINDEXED) return this.findInIndex(name);
    for (let at = 0; at < pairs.length; at += 2) if (pairs[at] === name) return at;
    return -1;
  }

  private findInIndex(name: string): number {
    this.index ??= new Map(Array.from(this.keys(), (key, place) => [key, 2 * place]));
    return this.index.get(name) ?? -1;
  }
}

/** A property's name is the very string that a literal is, and so is quick to compare with one. */
export function interned(name: string): string {
  return Object.keys({ [name]: true })[0];
}

/** Those of the attributes that pass the test. */
export function filtered(
  attributes: Attributes,
  test: (name: string, value: string) => boolean,
): AttributeMap {
  const kept = new AttributeMap();
  for (const [name, value] of attributes) {
    if (test(name, value))
      kept.set(name, value, attributes instanceof AttributeMap && attributes.isHtml(name));
  }
  return kept;
}
