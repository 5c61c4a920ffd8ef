import type { Graph, GraphNode } from '../../model/graph';
import type { LegendEntry } from '../../model/lens';
import { quantile } from '../../model/lists';
import { MISSING_PEN } from '../../render/legend';
import { measureNode } from '../../render/measure';
import { DEFAULT_FONT_SIZE } from '../../render/text/block';
import type { Styling } from './colors';
import { formatValue, linearScale, NO_VALUE, rangeOf, ticksOf, type Column } from './column';
import { isPlain } from './derived';
import { withDotAttributes } from './dot-attributes';

/** The largest node's sides over the smallest's. */
const MOST_SCALE = 3;
/** Text grows more slowly than its node, or a long name would outweigh the value. */
const FONT_GROWTH = 0.7;
/** The smallest node's sides, as a share of the usual ones in the file. */
const LEAST_SHARE = 0.8;
const SAMPLES = 200;

/** A node's area grows with its value, from one size that all start with, whatever the file gave them. */
export function sizeStyling({ title, numbers = new Map(), hasGaps }: Column, graph: Graph): Styling {
  const values = [...numbers.values()];
  const scale = linearScale(...rangeOf(values));
  const factorOf = (value: number): number => Math.sqrt(1 + scale.shareOf(value) * (MOST_SCALE ** 2 - 1));
  const usual = usualSize(graph);
  const restyle = (node: GraphNode): GraphNode => {
    const value = numbers.get(node.id);
    const factor = value === undefined ? 1 : factorOf(value);
    const [width, height] = [usual.width, usual.height].map((side) =>
      Math.round(side * LEAST_SHARE * factor),
    );
    const size = Math.round(usual.font * (LEAST_SHARE * factor) ** FONT_GROWTH * 2) / 2;
    const look = value === undefined ? { ...node.look, dash: MISSING_PEN.dash } : node.look;
    const label = { ...node.label, font: { ...node.label.font, size } };
    const isRound = node.look.regular === true || /circle|square|point/i.test(node.shape);
    return withDotAttributes({ ...node, width: isRound ? height : width, height, label, look }, [
      'fontsize',
      'style',
      'penwidth',
    ]);
  };
  const entries: LegendEntry[] = (values.length > 0 ? ticksOf(scale, values) : []).map((value) => ({
    text: formatValue(value),
    scale: Number(factorOf(value).toFixed(2)),
  }));
  if (hasGaps || values.length === 0) entries.push({ text: NO_VALUE, scale: 1, missing: true });
  return { restyle, legend: { channel: 'size', title, entries } };
}

function usualSize(graph: Graph): { width: number; height: number; font: number } {
  const plain = graph.nodes.filter(isPlain);
  const nodes = plain.filter((_, index) => index % Math.ceil(plain.length / SAMPLES) === 0);
  const sizes = nodes.map((node) => measureNode({ ...node, look: { ...node.look, peripheries: undefined } }));
  return {
    width: quantile(
      sizes.map(({ width }) => width),
      0.5,
    ),
    height: quantile(
      sizes.map(({ height }) => height),
      0.5,
    ),
    font: quantile(
      nodes.map(({ label }) => label.font?.size ?? DEFAULT_FONT_SIZE),
      0.5,
    ),
  };
}
