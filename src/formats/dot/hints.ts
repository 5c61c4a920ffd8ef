// What a DOT graph asks of the layout.
import { clamp } from '../../model/geometry';
import type { GraphNode, LayoutHints, RankSet } from '../../model/graph';
import type { Direction, EdgeStyle, Style } from '../../model/style';
import { withoutGaps } from '../values';
import { isCluster } from './clusters';
import type { DotGraph, DotSubgraph } from './dot-graph';
import { ORDERINGS } from './nodes';
import { readPacking, tilingOf } from './packing';
import { readStretch } from './sheet';
import { MAX_LENGTH, POINTS_PER_INCH, Values, type Reading } from './values';

export const RANK_DIRECTIONS: Record<string, Direction> = { TB: 'down', BT: 'up', LR: 'right', RL: 'left' };

const ENGINES: Record<string, Style | undefined> = {
  dot: 'layered',
  neato: 'stress',
  fdp: 'organic',
  sfdp: 'organic',
  circo: 'circular',
  twopi: 'tree',
  nop: 'keep',
  nop1: 'keep',
  nop2: 'keep',
  osage: 'auto',
  patchwork: 'auto',
  orthogonal: 'orthogonal',
};
const SPLINES: Record<string, EdgeStyle> = {
  spline: 'spline',
  splines: 'spline',
  true: 'spline',
  yes: 'spline',
  1: 'spline',
  compound: 'spline',
  line: 'straight',
  lines: 'straight',
  false: 'straight',
  no: 'straight',
  0: 'straight',
  none: 'straight',
  polyline: 'polyline',
  ortho: 'orthogonal',
  curved: 'curved',
};
const RANK_KINDS: readonly RankSet['kind'][] = ['same', 'min', 'max', 'source', 'sink'];
const RANKS = Object.fromEntries(RANK_KINDS.map((kind) => [kind, kind]));
const MIN_GAP_INCHES = 0.02;

/** The style is only what `layout` names. */
export function readHints(graph: DotGraph, values: Values): LayoutHints {
  const style = values.choice('layout', ENGINES);
  const globalRanks = values.flag('newrank') || undefined;
  const ranks = rankSets(graph, values.reading, globalRanks ?? false);
  return withoutGaps({
    style,
    radial: style === 'tree' || undefined,
    edges: values.choice('splines', SPLINES),
    direction: values.choice('rankdir', RANK_DIRECTIONS),
    root: rootOf(graph, values),
    nodeGap: values.inches('nodesep', MIN_GAP_INCHES),
    layerGap: values.text('ranksep') === 'equally' ? undefined : values.inches('ranksep', MIN_GAP_INCHES),
    ringGaps: style === 'tree' ? ringGapsOf(values) : undefined,
    tiling: tilingOf(values),
    packing: readPacking(values),
    stretch: readStretch(values),
    ranks: ranks.length > 0 ? ranks : undefined,
    globalRanks,
    concentrate: values.flag('concentrate') || undefined,
  });
}

/** As in twopi, the list ends before its first entry that is no positive number. */
function ringGapsOf(values: Values): number[] | undefined {
  const gaps: number[] = [];
  for (const inches of values.text('ranksep')?.split(':').map(parseFloat) ?? []) {
    if (!(inches > 0)) break;
    gaps.push(clamp(inches, MIN_GAP_INCHES, MAX_LENGTH / POINTS_PER_INCH) * POINTS_PER_INCH);
  }
  return gaps.length > 0 ? gaps : undefined;
}

/** Whether the file, with no word on the engine, is written for layers. */
export function wantsLayers(graph: DotGraph, hints: LayoutHints): boolean {
  return graph.syntax.directed || hints.ranks !== undefined || hints.direction !== undefined;
}

function rootOf(graph: DotGraph, values: Values): string | undefined {
  const named = values.text('root');
  if (named !== undefined)
    return graph.nodes.has(named) ? named : values.warn('root', 'No node has this name.');
  for (const { name, attributes } of graph.nodes.values()) {
    if (attributes.has('root') && new Values(attributes, values.reading).flag('root')) return name;
  }
  return undefined;
}

/** As in Graphviz, `rank` counts on a cluster or the graph itself only with `newrank`. */
function rankSets(graph: DotGraph, reading: Reading, anywhere: boolean): RankSet[] {
  const sets: RankSet[] = [];
  const visit = (subgraph: DotSubgraph, outer: RankSet['kind'] | undefined): void => {
    const counts = anywhere || (subgraph.parent !== undefined && !isCluster(subgraph));
    const kind = counts ? new Values(subgraph.attributes, reading).choice('rank', RANKS) : undefined;
    if (kind && kind !== outer) {
      const members = subgraph.parent ? subgraph.members.list() : [...graph.nodes.values()];
      if (members.length > 0) sets.push({ kind, nodes: members.map(({ name }) => name) });
    }
    for (const child of subgraph.children) visit(child, kind ?? outer);
  };
  visit(graph.root, undefined);
  return sets;
}

/** `ordering` on a graph or subgraph holds for all its nodes, whatever they say themselves. */
export function applyOrdering(subgraph: DotSubgraph, graphValues: Values, nodes: readonly GraphNode[]): void {
  const ordering = new Values(subgraph.attributes, graphValues.reading).choice('ordering', ORDERINGS);
  if (!ordering) {
    for (const child of subgraph.children) applyOrdering(child, graphValues, nodes);
    return;
  }
  const members = subgraph.parent ? subgraph.members.list().map(({ index }) => nodes[index]) : nodes;
  for (const node of members) node.ordering = ordering;
}
