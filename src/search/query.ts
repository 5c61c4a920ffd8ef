// The language of the search box: words, "phrases", key=value, key!=value and key>number. All must hold.

export type Comparison = '=' | '!=' | '<' | '<=' | '>' | '>=';

/** Keys and values are in lower case. */
export interface Term {
  key?: string;
  comparison: Comparison;
  value: string;
}

// A phrase may still lack its closing quote.
const TERM = /(?:("[^"]*"|[^\s"=!<>]+)\s*(!=|<=|>=|==?|<|>)(?:\s+(?![^\s"=!<>]+\s*[=!<>]))?)?("[^"]*"?|\S*)/g;

export function parseQuery(query: string): Term[] {
  return [...query.toLowerCase().matchAll(TERM)].flatMap(([whole, key, sign, written]): Term[] => {
    const value = unquoted(written);
    if (key === undefined) return value === '' ? [] : [{ comparison: '=', value }];
    // Such as `a->b` or `List<T>`.
    if (/[<>]/.test(sign) && Number.isNaN(numberOf(value))) return [{ comparison: '=', value: whole.trim() }];
    return [{ key: unquoted(key), comparison: (sign === '==' ? '=' : sign) as Comparison, value }];
  });
}

/** NaN for text that is no number. */
export function numberOf(text: string): number {
  return text.trim() === '' ? NaN : Number(text);
}

function unquoted(text: string): string {
  return text.startsWith('"') ? text.slice(1).replace(/"$/, '') : text;
}
