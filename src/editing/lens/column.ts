// The nodes' values for a measure, and the ways to sort them into classes or to place them on a scale.
import { degreesOf } from '../../analysis/degrees';
import { finiteNumber } from '../../formats/layout-attributes';
import type { Graph } from '../../model/graph';
import { nameOfMeasure, type Measure } from '../../model/lens';
import { quantile } from '../../model/lists';
import { isPlain } from './derived';

export const NO_VALUE = 'no value';

const MISSING = /^(|na|n\/a|nan|null)$/i;
/** A scale turns logarithmic when half the values lie within this share of its range. */
const SKEWED = 0.1;

export interface Column {
  title: string;
  /** By node id, in the order of the graph. A node that has no value is left out. */
  texts: Map<string, string>;
  /** The same as numbers, if all are. */
  numbers?: Map<string, number>;
  hasGaps: boolean;
}

export function isMissing(text: string): boolean {
  return text.length < 8 && MISSING.test(text.trim());
}

export function columnOf(graph: Graph, measure: Measure): Column {
  const nodes = graph.nodes.filter(isPlain);
  const degrees = 'degree' in measure ? degreesOf(graph, measure.degree) : undefined;
  const texts = new Map<string, string>();
  for (const { id, attributes } of nodes) {
    const text = 'attribute' in measure ? attributes.get(measure.attribute) : String(degrees?.get(id) ?? 0);
    if (text !== undefined && !isMissing(text)) texts.set(id, text.trim());
  }
  const numbers = 'attribute' in measure && measure.categorical ? undefined : numbersOf(texts);
  return { title: nameOfMeasure(measure), texts, numbers, hasGaps: texts.size < nodes.length };
}

function numbersOf(texts: ReadonlyMap<string, string>): Map<string, number> | undefined {
  const numbers = new Map<string, number>();
  for (const [id, text] of texts) {
    const number = finiteNumber(text);
    if (number === undefined) return undefined;
    numbers.set(id, number);
  }
  return numbers.size > 0 ? numbers : undefined;
}

/** An undirected edge goes both in and out. */
/** The commonest values, in the order in which they first occur, so that typing at the end of a file reorders none. */
export function commonest({ texts }: Column, most: number): { values: string[]; others: number } {
  const counts = new Map<string, number>();
  for (const text of texts.values()) counts.set(text, (counts.get(text) ?? 0) + 1);
  const kept = new Set(
    [...counts]
      .sort((a, b) => b[1] - a[1])
      .slice(0, most)
      .map(([text]) => text),
  );
  return { values: [...counts.keys()].filter((text) => kept.has(text)), others: counts.size - kept.size };
}

export interface Scale {
  least: number;
  most: number;
  /** From 0 at the least to 1 at the most. */
  shareOf(value: number): number;
  valueAt(share: number): number;
}

export function rangeOf(numbers: Iterable<number>): [least: number, most: number] {
  let [least, most] = [Infinity, -Infinity];
  for (const number of numbers) [least, most] = [Math.min(least, number), Math.max(most, number)];
  return [least, most];
}

export function linearScale(least: number, most: number): Scale {
  return {
    least,
    most,
    shareOf: (value) => (most > least ? (value - least) / (most - least) : 0),
    valueAt: (share) => least + share * (most - least),
  };
}

/** Logarithmic where a few hubs would otherwise leave all the rest alike. */
export function fittedScale(numbers: readonly number[]): Scale {
  const [least, most] = rangeOf(numbers);
  const linear = linearScale(least, most);
  if (least < 0 || least === most || linear.shareOf(quantile(numbers, 0.5)) > SKEWED) return linear;
  const offset = least > 0 ? 0 : rangeOf(numbers.filter((number) => number > 0))[0];
  const logs = linearScale(Math.log(least + offset), Math.log(most + offset));
  return {
    least,
    most,
    shareOf: (value) => logs.shareOf(Math.log(value + offset)),
    valueAt: (share) => (share === 0 ? least : Math.exp(logs.valueAt(share)) - offset),
  };
}

export function formatValue(value: number): string {
  const size = Math.abs(value);
  if (size >= 1e9 || (size > 0 && size < 1e-4)) return Number(value.toPrecision(3)).toExponential();
  // Years read badly with a comma.
  if (size >= 100) return Math.round(value).toLocaleString('en', { useGrouping: size >= 1e4 });
  return String(Number(value.toPrecision(3)));
}

/** The scale's ends and middle, for a legend. */
export function ticksOf(scale: Scale, numbers: readonly number[]): number[] {
  if (scale.least === scale.most) return [scale.least];
  const middle = scale.valueAt(0.5);
  const shown = numbers.every(Number.isInteger) && scale.most - scale.least > 8 ? Math.round(middle) : middle;
  return [scale.least, shown, scale.most];
}
