import type { Attributes } from '../../model/graph';

export interface Attributed {
  attributes: Attributes;
}

/** `Modularity Class`, `modularity_class` and `modularityClass` are one name. */
function simplified(name: string): string {
  return name.toLowerCase().replace(/[\s_.-]/g, '');
}

/** The attributes that occur on some nodes or edges, to be looked up under the many names that tools give them. */
export class Columns {
  private readonly spellings: Map<string, string[]> = new Map();

  constructor(private readonly rows: readonly Attributed[]) {
    const names = new Set<string>();
    let previous: Attributes | undefined;
    for (const { attributes } of rows) {
      if (attributes !== previous) for (const name of attributes.keys()) names.add(name);
      previous = attributes;
    }
    for (const name of names) {
      const spellings = this.spellings.get(simplified(name)) ?? [];
      this.spellings.set(simplified(name), [...spellings.slice(0, 3), name]);
    }
  }

  /** Those of the names, given with spaces between, that occur, as the file spells them. */
  find(names: string): string[] {
    return names.split(' ').flatMap((name) => this.spellings.get(simplified(name)) ?? []);
  }

  /** Gives a row's value under the first of the names where it has one that `convert` takes. */
  reader<T>(names: string, convert: (text: string) => T | undefined): (row: Attributed) => T | undefined {
    return readerOf(this.find(names), convert);
  }

  /** How many rows have a value under the name, and how many different values there are. */
  variety(name: string): { filled: number; distinct: number } {
    const values = this.rows.map((row) => row.attributes.get(name)).filter(Boolean);
    return { filled: values.length, distinct: new Set(values).size };
  }
}

export function readerOf<T>(
  names: readonly string[],
  convert: (text: string) => T | undefined,
): (row: Attributed) => T | undefined {
  return ({ attributes }) => {
    for (const name of names) {
      const text = attributes.get(name);
      const value = text ? convert(text) : undefined;
      if (value !== undefined) return value;
    }
    return undefined;
  };
}

/** Factors from 1 to at most `most`, by the values' square roots, so that a few large ones do not flatten the rest. */
export function scaleFactors(values: readonly (number | undefined)[], most: number): number[] {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    low = Math.min(low, value ?? low);
    high = Math.max(high, value ?? high);
  }
  const root = (value: number): number => Math.sqrt(value - Math.min(0, low));
  if (!(high > low && root(high) > root(low))) return [];
  // Values that are all alike must not be made to look far apart.
  const range = (low > 0 ? Math.min(most, high / low) : most) - 1;
  return values.map((value) => 1 + (range * (root(value ?? low) - root(low))) / (root(high) - root(low)));
}
