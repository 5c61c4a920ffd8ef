import type { Attributes } from '../../model/graph';
import type { SourceRange } from '../../model/source';
import { NO_ATTRIBUTES } from '../builder';
import { toNumber } from '../values';

export type Json = null | boolean | number | string | JsonList | JsonObject;

export class JsonList implements SourceRange {
  constructor(
    readonly start: number,
    readonly end: number,
    readonly items: readonly Json[],
  ) {}
}

/** The values of a JSON Lines file, as one list. */
export class JsonLines extends JsonList {
  declare readonly items: readonly (JsonList | JsonObject)[];
}

export class JsonObject implements SourceRange {
  constructor(
    readonly start: number,
    readonly end: number,
    /** Names and values in turn: a fraction of the size of a map, and it keeps repeated names. */
    private readonly fields: readonly Json[],
  ) {}

  /** The place among the fields of the last with that name, or -1. */
  indexOf(name: string): number {
    let at = this.fields.length - 2;
    while (at >= 0 && this.fields[at] !== name) at -= 2;
    return at / 2;
  }

  has(name: string): boolean {
    return this.indexOf(name) >= 0;
  }

  get(name: string): Json | undefined {
    const index = this.indexOf(name);
    return index < 0 ? undefined : this.fields[2 * index + 1];
  }

  entries(): [string, Json][] {
    const entries: [string, Json][] = [];
    for (let at = 0; at < this.fields.length; at += 2)
      entries.push([String(this.fields[at]), this.fields[at + 1]]);
    return entries;
  }

  object(name: string): JsonObject | undefined {
    const value = this.get(name);
    return value instanceof JsonObject ? value : undefined;
  }

  list(name: string): JsonList | undefined {
    const value = this.get(name);
    return value instanceof JsonList ? value : undefined;
  }

  items(name: string): readonly Json[] {
    return this.list(name)?.items ?? [];
  }

  objects(name: string): JsonObject[] {
    return this.items(name).filter(isObject);
  }

  text(name: string): string | undefined {
    return textOf(this.get(name));
  }

  number(name: string): number | undefined {
    return toNumber(this.get(name));
  }
}

export function isObject(value: Json | undefined): value is JsonObject {
  return value instanceof JsonObject;
}

export function valuesOf(container: JsonList | JsonObject): readonly Json[] {
  return isObject(container) ? container.entries().map(([, value]) => value) : container.items;
}

export function textOf(value: Json | undefined): string | undefined {
  return value === undefined || typeof value === 'object' ? undefined : String(value);
}

/** Objects that only wrap an element's own attributes. */
const WRAPPERS: readonly string[] = ['data', 'attributes', 'metadata', 'properties', 'style', 'css'];
const GRAPHLIB_WRAPPERS = [...WRAPPERS, 'value'];

export function wrappersOf(element: JsonObject): readonly string[] {
  return element.has('v') ? GRAPHLIB_WRAPPERS : WRAPPERS;
}

/** Scalars by name. Those in inner objects get dotted names (`color.border`), and lists are joined by commas. */
export function attributesOf(element: JsonObject, structural: readonly string[]): Attributes {
  const attributes = new Map<string, string>();
  const collect = (object: JsonObject, prefix: string, depth: number): void => {
    for (const [key, value] of object.entries()) {
      const name = prefix + key;
      if (structural.includes(name) || (depth > 0 && attributes.has(name))) continue;
      if (value instanceof JsonList) {
        if (value.items.length > 0 && value.items.every((item) => typeof item !== 'object'))
          attributes.set(name, value.items.join(','));
      } else if (!isObject(value)) {
        if (value !== null) attributes.set(name, String(value));
      } else if (depth < 3 && name.length < 200)
        collect(value, wrappersOf(element).includes(name) ? '' : `${name}.`, depth + 1);
    }
  };
  collect(element, '', 0);
  return attributes.size > 0 ? attributes : NO_ATTRIBUTES;
}
