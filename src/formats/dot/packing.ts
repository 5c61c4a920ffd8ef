// `pack` and `packmode`, and what the osage and patchwork layouts read.
import type { GraphNode, LayoutHints } from '../../model/graph';
import type { ArrayPacking, PackingHint } from '../../model/packing';
import { withoutGaps } from '../values';
import type { AttributeMap } from './attribute-map';
import { put, Values, type Reading } from './values';

const TILINGS = new Map<string, LayoutHints['tiling']>([
  ['osage', 'array'],
  ['patchwork', 'treemap'],
]);
const METHODS = new Map<string, PackingHint['method']>([
  ['node', 'polyomino'],
  ['clust', 'polyomino'],
  ['cluster', 'polyomino'],
  ['graph', 'rows'],
]);
const MAX_GAP = 2000;
const MAX_VALUE = 1e15;

export function tilingOf(values: Values): LayoutHints['tiling'] {
  return TILINGS.get(values.text('layout')?.trim().toLowerCase() ?? '');
}

/** A `packmode` turns packing on, whatever `pack` says. */
export function readPacking(values: Values): PackingHint | undefined {
  const method = methodOf(values);
  const margin = parseInt(values.text('pack') ?? '', 10);
  const isOn = Number.isNaN(margin) ? values.flag('pack') : margin >= 0;
  if (isOn === undefined && !method) return undefined;
  return withoutGaps({
    method: method ?? (isOn ? undefined : 'none'),
    gap: margin >= 0 ? Math.min(margin, MAX_GAP) : undefined,
  });
}

function methodOf(values: Values): PackingHint['method'] {
  const text = values.text('packmode')?.trim().toLowerCase();
  if (text === undefined) return undefined;
  const array = /^array(?:_([a-z]*))?(\d*)$/.exec(text);
  if (array) return arrayOf(array[1] ?? '', Number(array[2]));
  return (
    METHODS.get(text) ??
    values.warn('packmode', '"packmode" takes node, cluster, graph or array, the last also as in array_c4.')
  );
}

function arrayOf(flags: string, count: number): ArrayPacking {
  const first = <T>(choices: Record<string, T>): T | undefined =>
    Object.entries(choices).find(([flag]) => flags.includes(flag))?.[1];
  return withoutGaps({
    byColumns: first({ c: true }),
    count: count > 0 ? count : undefined,
    order: first({ u: 'key', i: 'source' } as const),
    align: first({ l: 'left', r: 'right' } as const),
    verticalAlign: first({ t: 'top', b: 'bottom' } as const),
  });
}

/** Elsewhere `area` and `sortv` are often data, so they are read only where they count. */
export function readTiles(nodes: readonly GraphNode[], hints: LayoutHints, reading: Reading): void {
  if (!hints.tiling && !hints.packing) return;
  for (const node of nodes) {
    const values = new Values(node.attributes as AttributeMap, reading);
    put(node, 'sortKey', values.number('sortv', -MAX_VALUE, MAX_VALUE));
    if (hints.tiling === 'array' && node.group) put(node, 'packing', readPacking(values));
    if (hints.tiling !== 'treemap' || node.group) continue;
    put(node, 'area', values.number('area', 0, MAX_VALUE) || undefined);
    node.shape = 'box';
  }
}
