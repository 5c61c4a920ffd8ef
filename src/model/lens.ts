// Ways of looking at a graph that leave its file as it is.
import type { Color } from './label';
import type { ClusterView } from './parts';

export const DEGREES = ['total', 'in', 'out'] as const;

/** Something that each node may have a value for. With `categorical`, numbers count as names. */
export type Measure = { attribute: string; categorical?: boolean } | { degree: (typeof DEGREES)[number] };

export const CHANNELS = ['color', 'size', 'label', 'group'] as const;
export type Channel = (typeof CHANNELS)[number];

export interface Focus {
  nodes: string[];
  /** How many edges away a neighbour may be. */
  depth: number;
  direction: 'both' | 'upstream' | 'downstream';
}

/** Edges go whose number under the attribute `by` is nearer to zero than `value`. */
export interface Threshold {
  by: string;
  value: number;
  /** Nodes that lose all their edges go too. */
  hideIsolated?: boolean;
}

export interface Lens extends Partial<Record<Channel, Measure>> {
  focus?: Focus;
  /** Where absent, the file decides. */
  threshold?: Threshold | 'off';
  /** The groups that are drawn as one node each. */
  folded?: string[];
  /** The groups that the file has closed are read with their members, so they are open unless `folded` names them. */
  opensClosed?: boolean;
}

/** All that makes the shown graph another than the file's. */
export interface Viewpoint {
  clusters?: ClusterView;
  lens?: Lens;
}

/** Whether the groups are others than the file's. */
export function regroups({ clusters, lens }: Viewpoint): boolean {
  return (clusters !== undefined && clusters.kind !== 'color') || lens?.group !== undefined;
}

/** Whether the view is laid out on its own, so that the hand arrangement neither applies nor changes. */
export function standsApart(viewpoint: Viewpoint): boolean {
  return regroups(viewpoint) || viewpoint.lens?.focus !== undefined;
}

export function nameOfMeasure(measure: Measure): string {
  if ('attribute' in measure) return measure.attribute;
  return { total: 'Degree', in: 'In-degree', out: 'Out-degree' }[measure.degree];
}

export interface NodeAttributeFacts {
  name: string;
  /** `codes` are a few whole numbers, which may well stand for classes. */
  kind: 'text' | 'numbers' | 'codes';
}

export interface EdgeAttributeFacts {
  name: string;
  /** The thresholds that a slider stops at, from the least absolute value to the greatest. */
  stops: number[];
}

export interface Tally {
  nodes: number;
  edges: number;
}

// Legends are stored in drawings, so a field keeps its meaning once released.

export interface LegendEntry {
  text: string;
  color?: Color;
  /** A node's size, as a multiple of the smallest. */
  scale?: number;
  /** It stands for the nodes that have no value. */
  missing?: boolean;
}

export interface LegendSection {
  channel: Channel;
  title: string;
  /** Evenly spaced colours, and the values at evenly spaced places along them. */
  ramp?: { colors: Color[]; ticks: string[] };
  entries: LegendEntry[];
}
