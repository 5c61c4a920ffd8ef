// From the file's graph to the one that is drawn. Each step makes another graph and leaves its own as it is.
import { layout } from '../../layout/layout';
import type { Graph } from '../../model/graph';
import {
  regroups,
  standsApart,
  type LegendSection,
  type Lens,
  type Measure,
  type Viewpoint,
} from '../../model/lens';
import { viewClusters } from '../clusters/views';
import { withClosedMarked, withClosedOpened } from './closed-groups';
import { colorStyling, type Styling } from './colors';
import { columnOf, type Column } from './column';
import { isPlain } from './derived';
import { focused } from './focus';
import { hidingPlaces, withFolds } from './fold';
import { labelStyling } from './labels';
import { regrouped } from './regroup';
import { sizeStyling } from './sizes';
import { thresholded, thresholdOf } from './threshold';

/** A graph at each step of its way to the screen. */
export interface Shown {
  /** As the file has it. */
  whole: Graph;
  /** What the threshold leaves. */
  network: Graph;
  /** Styled and grouped. */
  unfolded: Graph;
  /** For each folded group and all that is in it, the node that is drawn in its place. */
  hiddenIn: ReadonlyMap<string, string>;
  /** Folded and in focus: what is drawn. */
  graph: Graph;
}

export function show(file: Graph, viewpoint: Viewpoint = {}): Shown {
  const { clusters, lens = {} } = viewpoint;
  const whole = lens.opensClosed
    ? withClosedOpened(file)
    : regroups(viewpoint)
      ? file
      : withClosedMarked(file);
  const network = thresholded(whole, lens.threshold);
  // Attributes are ranked over the whole file, so that a colour keeps its meaning at every threshold.
  const columnFor = (measure: Measure): Column => columnOf('degree' in measure ? network : whole, measure);
  const source = lens.focus ? withIsolated(whole, network, lens) : network;
  const styled = restyled(
    resizes(lens) && !standsApart(viewpoint) ? withOwnPlaces(source) : source,
    lens,
    columnFor,
  );
  const grouped = lens.group ? regrouped(styled, columnFor(lens.group)) : styled;
  const unfolded = clusters ? viewClusters(grouped, clusters) : grouped;
  const hiddenIn = hidingPlaces(unfolded, lens.folded);
  const folded = withFolds(unfolded, hiddenIn);
  const focus = lens.focus && { ...lens.focus, nodes: lens.focus.nodes.map((id) => hiddenIn.get(id) ?? id) };
  return { whole, network, unfolded, hiddenIn, graph: focus ? focused(folded, focus) : folded };
}

export function resizes({ size, label }: Lens = {}): boolean {
  return size !== undefined || label !== undefined;
}

/** A node in focus stays even when the threshold takes its last edge. */
function withIsolated(whole: Graph, network: Graph, lens: Lens): Graph {
  const threshold = thresholdOf(whole, lens.threshold);
  return threshold?.hideIsolated ? thresholded(whole, { ...threshold, hideIsolated: false }) : network;
}

/** The file's positions suit the file's sizes. Held as an arrangement, they give way to nodes that grow. */
function withOwnPlaces(graph: Graph): Graph {
  const isPlaced = graph.hints.style === 'keep' && graph.hints.positions !== 'unscaled';
  return isPlaced && !graph.arrangement ? { ...graph, arrangement: layout(graph) } : graph;
}

function restyled(
  graph: Graph,
  { color, size, label, group }: Lens,
  columnFor: (measure: Measure) => Column,
): Graph {
  if (!color && !size && !label && !group) return graph;
  const restyle = ({ nodes }: Graph, styling?: Styling): Graph => ({
    ...graph,
    nodes: styling ? nodes.map((node) => (isPlain(node) ? styling.restyle(node) : node)) : nodes,
  });
  const labels = label && labelStyling(columnFor(label));
  const labelled = restyle(graph, labels);
  const sizes = size && sizeStyling(columnFor(size), labelled);
  const colors = color && colorStyling(columnFor(color));
  const legend: LegendSection[] = [colors, sizes, labels].flatMap((styling) => styling?.legend ?? []);
  if (group) legend.push({ channel: 'group', title: columnFor(group).title, entries: [] });
  return { ...restyle(restyle(labelled, sizes), colors), legend };
}
