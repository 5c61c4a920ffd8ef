// What the controls offer for a graph.
import { isDotAttribute } from '../../formats/dot/attributes';
import { finiteNumber } from '../../formats/layout-attributes';
import type { Attributes, Graph } from '../../model/graph';
import type { EdgeAttributeFacts, NodeAttributeFacts, Tally } from '../../model/lens';
import { append } from '../../model/lists';
import { isMissing } from './column';
import { isPlain } from './derived';

const MAX_ATTRIBUTES = 100;
const MAX_NAME_LENGTH = 200;
const MAX_CODES = 30;
const STOPS = 60;
/** Of DOT's own attributes, those that may say something about a node. */
const TELLING = new Set('class color comment fillcolor group id shape style tooltip xlabel URL'.split(' '));

export function tallyOf({ nodes, edges }: Graph): Tally {
  return { nodes: nodes.filter(isPlain).length, edges: edges.filter((edge) => !edge.invisible).length };
}

/** The values under each name. The names that hold data come before those that say how to draw. */
function valuesByName(
  rows: readonly { attributes: Attributes }[],
  isWanted: (name: string) => boolean,
): [string, string[]][] {
  const columns = new Map<string, string[]>();
  for (const { attributes } of rows) {
    attributes.forEach((value, name) => {
      const hasRoom =
        columns.has(name) ||
        (columns.size < MAX_ATTRIBUTES && name.length <= MAX_NAME_LENGTH && isWanted(name));
      if (hasRoom && !isMissing(value)) append(columns, name, value);
    });
  }
  const rank = (name: string): number => (name === 'weight' ? 0 : isDotAttribute(name) ? 2 : 1);
  return [...columns].sort(([a], [b]) => rank(a) - rank(b));
}

export function nodeAttributesOf({ nodes, format }: Graph): NodeAttributeFacts[] {
  const isWanted = (name: string): boolean => format !== 'dot' || TELLING.has(name) || !isDotAttribute(name);
  return valuesByName(nodes.filter(isPlain), isWanted).map(([name, values]) => {
    if (values.some((value) => finiteNumber(value) === undefined)) return { name, kind: 'text' };
    const areCodes =
      values.every((value) => Number.isInteger(Number(value))) && new Set(values).size <= MAX_CODES;
    return { name, kind: areCodes ? 'codes' : 'numbers' };
  });
}

export function edgeAttributesOf({ edges }: Graph): EdgeAttributeFacts[] {
  return valuesByName(edges, () => true).flatMap(([name, values]) => {
    const numbers = values.map(finiteNumber).filter((number) => number !== undefined);
    return 2 * numbers.length > values.length
      ? [{ name, stops: stopsFor(Float64Array.from(numbers, Math.abs).sort()) }]
      : [];
  });
}

/** Every value if they are few. Else even steps, and further ones where the values crowd, so that no step is a leap. */
function stopsFor(sorted: Float64Array): number[] {
  const distinct = [...new Set(sorted)];
  if (distinct.length <= 2 * STOPS) return distinct;
  const [least, most] = [sorted[0], sorted[sorted.length - 1]];
  const between = Array.from({ length: STOPS }, (_, step) => [
    least + (step / STOPS) * (most - least),
    sorted[Math.floor((step / STOPS) * sorted.length)],
  ]).flat();
  const digits = Math.min(15, 2 + Math.round(Math.log10(most / (most - least)) + 0.3));
  const areWhole = distinct.every(Number.isInteger);
  const rounded = between.map((value) => Number((areWhole ? Math.round(value) : value).toPrecision(digits)));
  const inner = rounded.filter((value) => value > least && value < most);
  return [...new Set([least, ...inner, most])].sort((a, b) => a - b);
}
