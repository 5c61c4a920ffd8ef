import { tinted } from '../../formats/network/palette';
import { withoutGaps } from '../../formats/values';
import type { GraphNode } from '../../model/graph';
import type { Color } from '../../model/label';
import type { LegendEntry, LegendSection } from '../../model/lens';
import { mix } from '../../render/contrast';
import { MISSING_PEN } from '../../render/legend';
import {
  commonest,
  fittedScale,
  formatValue,
  linearScale,
  NO_VALUE,
  rangeOf,
  ticksOf,
  type Column,
} from './column';
import { shortened } from './derived';
import { withDotAttributes } from './dot-attributes';

/** Okabe and Ito's colours, which stay apart in every common kind of colour blindness, with Tol's wine for their black. */
const CATEGORIES = ['#56b4e9', '#e69f00', '#009e73', '#cc79a7', '#f0e442', '#0072b2', '#d55e00', '#882255'];
const OTHERS = '#bbbbbb';
/** Viridis from light to dark, short of its darkest, which a dark theme would swallow. */
const SEQUENTIAL = ['#fde725', '#90d743', '#35b779', '#21918c', '#31688e', '#443983'];
/** ColorBrewer's RdBu, for numbers of both signs. */
const DIVERGING = ['#2166ac', '#67a9cf', '#d1e5f0', '#f7f7f7', '#fddbc7', '#ef8a62', '#b2182b'];

export interface Styling {
  restyle(node: GraphNode): GraphNode;
  legend: LegendSection;
}

interface Coloring extends Pick<LegendSection, 'ramp' | 'entries'> {
  colorOf(id: string): Color | undefined;
}

export function colorStyling(column: Column): Styling {
  const { colorOf, ramp, entries } = column.numbers ? byNumber(column.numbers) : byCategory(column);
  const gaps = column.hasGaps ? [{ text: NO_VALUE, missing: true }] : [];
  return {
    restyle: (node) => painted(node, colorOf(node.id)),
    legend: withoutGaps({ channel: 'color', title: column.title, ramp, entries: [...entries, ...gaps] }),
  };
}

function byCategory(column: Column): Coloring {
  const { values, others } = commonest(column, CATEGORIES.length);
  const colors = new Map(values.map((value, index) => [value, CATEGORIES[index]]));
  const entries: LegendEntry[] = [...colors]
    .sort(([a], [b]) => a.localeCompare(b, 'en', { numeric: true }))
    .map(([value, color]) => ({ text: shortened(value), color }));
  if (others > 0)
    entries.push({ text: others === 1 ? '1 other' : `${formatValue(others)} others`, color: OTHERS });
  const colorOf = (id: string): Color | undefined => {
    const text = column.texts.get(id);
    return text === undefined ? undefined : (colors.get(text) ?? OTHERS);
  };
  return { colorOf, entries };
}

function byNumber(numbers: ReadonlyMap<string, number>): Coloring {
  const values = [...numbers.values()];
  const [least, most] = rangeOf(values);
  const reach = Math.max(-least, most);
  const hasBothSigns = least < 0 && most > 0;
  const scale = hasBothSigns ? linearScale(-reach, reach) : fittedScale(values);
  const colors = hasBothSigns ? DIVERGING : SEQUENTIAL;
  const colorOf = (id: string): Color | undefined => {
    const number = numbers.get(id);
    return number === undefined ? undefined : colorAt(colors, scale.shareOf(number));
  };
  if (least === most) return { colorOf, entries: [{ text: formatValue(least), color: colors[0] }] };
  return { colorOf, ramp: { colors, ticks: ticksOf(scale, values).map(formatValue) }, entries: [] };
}

function colorAt(colors: readonly Color[], share: number): Color {
  const place = share * (colors.length - 1);
  const below = Math.max(0, Math.min(colors.length - 2, Math.floor(place)));
  return mix(colors[below], colors[below + 1], place - below);
}

/** The text takes whatever colour can be read on the fill. */
function painted(node: GraphNode, fill: Color | undefined): GraphNode {
  const { label, look } = node;
  const pen = fill === undefined ? MISSING_PEN : { stroke: tinted(fill, -0.35) };
  const repainted = {
    ...node,
    look: withoutGaps({ ...look, fill, ...pen }),
    label: label.font?.color ? { ...label, font: withoutGaps({ ...label.font, color: undefined }) } : label,
  };
  return withDotAttributes(repainted, ['fillcolor', 'color', 'fontcolor', 'style', 'penwidth']);
}
