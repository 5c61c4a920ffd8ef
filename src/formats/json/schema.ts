// Checked reading of JSON into typed values. Unknown fields are dropped, and a wrong one is an error at its place.
import type { SourceRange, SourceText } from '../../model/source';
import { isOneOf } from '../../model/style';
import { quoted } from '../builder';
import { toNumber } from '../values';
import { isObject, JsonList, type Json } from './value';

export interface Place {
  source: SourceText;
  range: SourceRange;
  name: string;
}

export type Schema<T> = (value: Json | undefined, place: Place) => T;

/** Every field must have a schema, so a field added to the type cannot be forgotten here. */
export type Fields<T> = { [Name in keyof Required<T>]: Schema<T[Name]> };

export function refuse({ source, range, name }: Place, expected: string): never {
  throw source.error(`${quoted(name)} must be ${expected}.`, range);
}

export const text: Schema<string> = (value, place) =>
  typeof value === 'string' ? value : refuse(place, 'a string');
export const flag: Schema<boolean> = (value, place) =>
  typeof value === 'boolean' ? value : refuse(place, 'true or false');

export function numberIn(least: number, most: number): Schema<number> {
  return (value, place) => {
    const number = toNumber(value);
    return number !== undefined && number >= least && number <= most
      ? number
      : refuse(place, `a number from ${least} to ${most}`);
  };
}

export function textLike(isSound: (text: string) => boolean, expected: string): Schema<string> {
  return (value, place) => (typeof value === 'string' && isSound(value) ? value : refuse(place, expected));
}

export function oneOf<const T extends string>(...choices: T[]): Schema<T> {
  return (value, place) => (isOneOf(choices, value) ? value : refuse(place, `one of ${choices.join(', ')}`));
}

export function optional<T>(schema: Schema<T>): Schema<T | undefined> {
  return (value, place) => (value === undefined || value === null ? undefined : schema(value, place));
}

export function listOf<T>(item: Schema<T>): Schema<T[]> {
  return (value, place) => {
    if (!(value instanceof JsonList)) return refuse(place, 'a list');
    const inner = { ...place, range: value };
    return value.items.map((each) => item(each, inner));
  };
}

export function pairOf<T>(item: Schema<T>): Schema<[T, T]> {
  const list = listOf(item);
  return (value, place) => {
    const items = list(value, place);
    return items.length === 2 ? [items[0], items[1]] : refuse(place, 'made of pairs');
  };
}

export function objectOf<T>(fields: Fields<T>): Schema<T> {
  return (value, place) => {
    if (!isObject(value)) return refuse(place, 'an object');
    const result: Partial<T> = {};
    for (const name in fields) {
      const field = fields[name](value.get(name), { source: place.source, range: value, name });
      if (field !== undefined) result[name] = field;
    }
    return result as T;
  };
}

/** Chooses by the field "kind". The schemas are made on first use, so that they can refer to each other. */
export function byKind<T extends { kind: string }>(
  make: () => { [Kind in T['kind']]: Schema<T & { kind: Kind }> },
): Schema<T> {
  let schemas: Map<string | undefined, Schema<T>> | undefined;
  return (value, place) => {
    schemas ??= new Map(Object.entries<Schema<T>>(make()));
    const schema = isObject(value) ? schemas.get(value.text('kind')) : undefined;
    return schema
      ? schema(value, place)
      : refuse(place, `an object of the kind ${[...schemas.keys()].join(', ')}`);
  };
}
