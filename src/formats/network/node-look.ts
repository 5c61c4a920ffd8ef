import type { Graph, GraphNode } from '../../model/graph';
import type { Color, Font } from '../../model/label';
import { DEFAULT_NODE_SIZE } from '../../render/interior';
import { imageOfUri } from '../images';
import {
  colorOfChannels,
  plainLabel,
  textContent,
  toBoolean,
  toColor,
  toLength,
  toNumber,
  withOpacity,
  withoutGaps,
} from '../values';
import { readerOf, scaleFactors, type Columns } from './columns';
import { nodeLabelNames } from './labels';
import { classColors, isDark, NETWORK_COLOR, tinted } from './palette';
import { DEFAULT_SHAPE, setShape, shapeNamed } from './shapes';

type Styler = (node: GraphNode, index: number) => void;

const COMPACT_FONT = 11;
const COMPACT_HEIGHT = 20;
/** How many times larger the most important node is than the least. */
const SIZE_RANGE = 2.4;
const LONGEST_LINE = 28;

export function styleNodes(graph: Graph, columns: Columns, compact: boolean): void {
  const stylers = [labeller(columns), painter(columns, compact), sizer(graph, columns, compact)];
  graph.nodes.forEach((node, index) => {
    if (!node.support) for (const style of stylers) style(node, index);
  });
}

export function labeller(columns: Columns): (node: GraphNode) => void {
  const label = readerOf(nodeLabelNames(columns), plainLabel);
  const tooltip = columns.reader('tooltip description title detail', String);
  const link = columns.reader('url href link', String);
  const hidden = columns.reader('hidden', toBoolean);
  return (node) => {
    node.label = label(node) ?? node.label;
    Object.assign(node.look, withoutGaps({ tooltip: tooltip(node), link: link(node) }));
    if (hidden(node)) node.invisible = true;
  };
}

function painter(columns: Columns, compact: boolean): Styler {
  const fill = columns.reader('backgroundColor color.background fill fillColor graphics.fill', toColor);
  const color = columns.reader('color colour', toColor);
  const channels = channelReader(columns);
  const opacity = columns.reader('backgroundOpacity', toNumber);
  const stroke = columns.reader('borderColor color.border stroke frameColor', toColor);
  const strokeWidth = columns.reader('borderWidth strokeWidth penwidth', toNumber);
  const image = columns.reader('backgroundImage image', imageOfUri);
  const font = fontReader(columns);
  const classColor = classColors(columns, nodeLabelNames(columns)[0]);
  return (node) => {
    const { look } = node;
    const own = fill(node) ?? color(node) ?? channels(node);
    const ofClass = own
      ? undefined
      : (classColor(node) ?? (compact && !node.group ? NETWORK_COLOR : undefined));
    if (own) Object.assign(look, { fill: withOpacity(own, opacity(node)), stroke: tinted(own, -0.35) });
    if (ofClass) Object.assign(look, { fill: tinted(ofClass, node.group ? 0.9 : 0.62), stroke: ofClass });
    const width = strokeWidth(node);
    if (width !== undefined) look.strokeWidth = Math.max(0, Math.min(width, 20));
    Object.assign(
      look,
      withoutGaps({
        stroke: stroke(node),
        image: image(node),
      }),
    );
    // Where the fill has a name of its own, as in CSS, "color" is the text's.
    const ink = (fill(node) && color(node)) || inkOn(look.fill);
    const labelFont = { ...withoutGaps({ color: ink }), ...font(node) };
    if (Object.keys(labelFont).length > 0) node.label.font = labelFont;
  };
}

function inkOn(fill: unknown): Color | undefined {
  return typeof fill === 'string' && isDark(fill) ? '#ffffff' : undefined;
}

export function channelReader(columns: Columns): (row: Pick<GraphNode, 'attributes'>) => Color | undefined {
  const readers = ['r red viz.color.r', 'g green viz.color.g', 'b blue viz.color.b'].map((names) =>
    columns.reader(names, toNumber),
  );
  return (row) => {
    if (readers[0](row) === undefined) return undefined;
    const channels = readers.flatMap((read) => read(row) ?? []);
    return channels.length === 3 ? colorOfChannels(channels) : undefined;
  };
}

function fontReader(columns: Columns): (node: GraphNode) => Font {
  const family = columns.reader('fontFamily fontName font.face', String);
  const size = columns.reader('fontSize', (text) => toLength(text, 200));
  const color = columns.reader('fontColor textColor', toColor);
  const bold = columns.reader('fontWeight', (text) => /^(bold|[6-9]00)/.test(text) || undefined);
  return (node) =>
    withoutGaps({ family: family(node), size: size(node), color: color(node), bold: bold(node) });
}

function sizer(graph: Graph, columns: Columns, compact: boolean): Styler {
  const shape = columns.reader('shape graphics.type', shapeNamed);
  const width = columns.reader('width bbox.w graphics.w', toLength);
  const height = columns.reader('height bbox.h graphics.h', toLength);
  const size = columns.reader('size viz.size radius value val symbolSize', toNumber);
  const scales = scaleFactors(graph.nodes.map(size), compact ? SIZE_RANGE : 1.6);
  const longest = longestLabel(graph, columns);
  return (node, index) => {
    const isSized = width(node) !== undefined && height(node) !== undefined;
    const isDot = compact && longest <= 4 && !isSized;
    setShape(node, (!node.group && (shape(node) ?? (isDot && shapeNamed('circle')))) || DEFAULT_SHAPE);
    if (node.group) return;
    const scale = scales[index] ?? 1;
    if (isSized) Object.assign(node, { width: width(node), height: height(node) });
    else if (compact) makeCompact(node, scale);
    else if (scale > 1) enlarge(node, scale);
    if (isSized) node.look.margin = { x: 2, y: 1 };
    else wrap(node);
  };
}

function longestLabel(graph: Graph, columns: Columns): number {
  const label = readerOf(nodeLabelNames(columns), String);
  return graph.nodes.reduce(
    (most, node) => (node.group || node.support ? most : Math.max(most, (label(node) ?? node.id).length)),
    0,
  );
}

function enlarge(node: GraphNode, scale: number): void {
  node.height = Math.round(DEFAULT_NODE_SIZE.height * scale);
  node.width = /circle|square/.test(node.shape) ? node.height : Math.round(DEFAULT_NODE_SIZE.width * scale);
}

function makeCompact(node: GraphNode, scale: number): void {
  const isCircle = node.shape === 'circle';
  node.width = node.height = Math.round((isCircle ? 26 : COMPACT_HEIGHT) * scale);
  node.look.margin = isCircle ? { x: 0, y: 0 } : { x: Math.round(6 * scale), y: 3 };
  const size = Math.round((isCircle ? COMPACT_FONT - 1 : COMPACT_FONT) * scale);
  node.label.font = { size, ...node.label.font };
}

/** A sentence on one line makes a node that no layout can place well. */
function wrap({ label }: GraphNode): void {
  if (label.text.length <= LONGEST_LINE * 1.25 || label.text.includes('\n')) return;
  const width = Math.max(LONGEST_LINE, Math.sqrt(label.text.length * 6));
  const lines: string[] = [];
  for (const word of label.text.split(' ')) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + word.length < width) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  if (lines.length > 1) label.content = textContent(lines.join('\n'));
}
