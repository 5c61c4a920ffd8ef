import type { Graph, GraphEdge } from '../../model/graph';
import type { Dash } from '../../model/label';
import { plainLabel, toBoolean, toColor, toLength, toNumber, withoutGaps } from '../values';
import { Columns, scaleFactors, readerOf } from './columns';
import { edgeLabelNames } from './labels';
import { channelReader } from './node-look';

/** More labels than this bury a network, so they become tooltips. */
const MOST_LABELS = 250;
const MOST_EQUAL_LABELS = 30;
const NETWORK_STROKE = '#7a8694';

export function styleEdges(graph: Graph, compact: boolean, otherLabel?: string): void {
  const columns = new Columns(graph.edges);
  labelEdges(graph, columns, otherLabel);
  const color = columns.reader('lineColor color color.color colour stroke', toColor);
  const channels = channelReader(columns);
  const width = columns.reader('width penwidth strokeWidth thickness', (text) => toLength(text, 12));
  const dash = columns.reader('lineStyle style dashes dashed', dashNamed);
  const length = columns.reader('length', (text) => toLength(text, 5000));
  const hidden = columns.reader('hidden', toBoolean);
  const widths = scaleFactors(
    graph.edges.map(columns.reader('weight value size count', toNumber)),
    compact ? 4 : 3,
  );
  // A road network also has "length", in metres.
  const usesLengths = graph.format === 'json' && !columns.find('osmid highway').length;
  // The denser the network, the fainter its edges, so that the nodes stay in front.
  const faint = NETWORK_STROKE + (graph.edges.length > 2000 ? '66' : graph.edges.length > 600 ? 'b3' : '');
  graph.edges.forEach((edge, index) => {
    const byWeight = widths.length > 0 ? Math.round(10 * widths[index]) / 10 : undefined;
    const look = {
      stroke: color(edge) ?? channels(edge) ?? (compact ? faint : undefined),
      strokeWidth: width(edge) ?? byWeight,
      dash: dash(edge),
      arrowSize: compact && edge.directed ? 0.6 : undefined,
    };
    edge.look = { ...withoutGaps(look), ...edge.look };
    if (usesLengths && length(edge)) edge.idealLength = length(edge);
    if (hidden(edge)) edge.invisible = true;
  });
}

function dashNamed(text: string): Dash | undefined {
  if (/dot/i.test(text)) return 'dotted';
  return /dash|^true$|^\d+,/i.test(text) ? 'dashed' : undefined;
}

export function labelEdges(graph: Graph, columns: Columns, otherLabel?: string): void {
  const text = readerOf([...edgeLabelNames(columns), ...(otherLabel ? [otherLabel] : [])], String);
  const tooltip = columns.reader('tooltip description title', String);
  const link = columns.reader('url href', String);
  const labelled = firstOfEachFork(graph).filter((edge) => text(edge) !== undefined);
  const most = new Set(labelled.map(text)).size > 1 ? MOST_LABELS : MOST_EQUAL_LABELS;
  for (const edge of labelled) {
    if (labelled.length <= most) edge.label = plainLabel(text(edge) ?? '');
    else edge.look.tooltip = text(edge);
  }
  for (const edge of graph.edges) {
    if (edge.attributes.size > 0)
      Object.assign(edge.look, withoutGaps({ tooltip: tooltip(edge), link: link(edge) }));
  }
}

/** The arms of a fork share the hyperedge's attributes, but its label is shown once. */
function firstOfEachFork({ nodes, edges }: Graph): GraphEdge[] {
  const supports = new Set(nodes.filter((node) => node.support).map((node) => node.id));
  const seen = new Set<string>();
  return edges.filter(({ source, target }) => {
    const support = [source, target].find((end) => supports.has(end));
    if (support === undefined) return true;
    return seen.size < seen.add(support).size;
  });
}
