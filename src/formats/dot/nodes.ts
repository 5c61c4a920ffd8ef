import { clamp } from '../../model/geometry';
import type { GraphNode } from '../../model/graph';
import type { ImageContent, Paint, RecordContent, VerticalAlign } from '../../model/label';
import type { NodeLook } from '../../model/look';
import { measureLabel, measureNode } from '../../render/measure';
import { fontOf, labelOf, nodeLabelOf, withInteraction } from './labels';
import { mention } from './messages';
import { dashOf, fillOf, IMAGE_SCALES, isFilled, penWidthOf, stylesOf, type Styles } from './paint';
import type { DotNode } from './dot-graph';
import { MAX_LENGTH, POINTS_PER_INCH, put, Values, type Reading } from './values';

export const DEFAULT_FILL = '#d3d3d3';
export const ORDERINGS: Record<string, GraphNode['ordering']> = { in: 'in', out: 'out' };

export const SHAPES = `box polygon ellipse oval circle point egg triangle plaintext plain diamond trapezium
  parallelogram house pentagon hexagon septagon octagon doublecircle doubleoctagon tripleoctagon invtriangle
  invtrapezium invhouse Mdiamond Msquare Mcircle rect rectangle square star none underline cylinder note tab
  folder box3d component promoter cds terminator utr primersite restrictionsite fivepoverhang threepoverhang
  noverhang assembly signature insulator ribosite rnastab proteasesite proteinstab rpromoter rarrow larrow
  lpromoter record Mrecord`.split(/\s+/);

const SHAPES_BY_LOWER_CASE = new Map(SHAPES.map((shape) => [shape.toLowerCase(), shape]));
const IMAGE_PLACES: Record<string, Pick<ImageContent, 'align' | 'verticalAlign'>> = {
  tl: { verticalAlign: 'top', align: 'left' },
  tc: { verticalAlign: 'top' },
  tr: { verticalAlign: 'top', align: 'right' },
  ml: { align: 'left' },
  mc: {},
  mr: { align: 'right' },
  bl: { verticalAlign: 'bottom', align: 'left' },
  bc: { verticalAlign: 'bottom' },
  br: { verticalAlign: 'bottom', align: 'right' },
};
const MAX_SIDES = 120;
const MAX_PERIPHERIES = 50;
const MAX_SKEW = 100;
const MIN_INCHES = 0.01;

export function readNode(node: DotNode, reading: Reading, fields: RecordContent['direction']): GraphNode {
  const values = new Values(node.attributes, reading);
  const names = { G: reading.graphName, N: node.name };
  const [shape, styles, font] = [shapeOf(values), stylesOf(values), fontOf(values)];
  const isRecord = shape === 'record' || shape === 'Mrecord';
  const label =
    shape === 'point' ? { text: '' } : nodeLabelOf(values, names, font, isRecord ? fields : undefined);
  const look = withInteraction(nodeLook(values, shape, styles), values, names, label);
  const result: GraphNode = {
    id: node.name,
    shape,
    label,
    look,
    attributes: node.attributes,
    range: node.range,
  };
  if (node.attributes.size === 0) return result;
  put(result, 'outsideLabel', labelOf(values, 'xlabel', names, font));
  put(result, 'invisible', styles.has('invis') || undefined);
  put(result, 'width', values.inches('width', MIN_INCHES));
  put(result, 'height', values.inches('height', MIN_INCHES));
  put(result, 'fixedSize', values.text('fixedsize') === 'shape' || values.flag('fixedsize') || undefined);
  put(result, 'lane', values.text('group'));
  put(result, 'ordering', values.choice('ordering', ORDERINGS));
  if (values.text('fixedsize') === 'shape' && !isRecord) fixShapeOnly(result);
  return result;
}

/** A label that is larger than the shape gets its room round it. */
function fixShapeOnly(node: GraphNode): void {
  const [shape, label] = [measureNode(node), measureLabel(node.label)];
  if (label.width <= shape.width && label.height <= shape.height) return;
  node.look.shapeSize = shape;
  delete node.fixedSize;
}

function shapeOf(values: Values): string {
  const name = values.text('shape');
  if (values.text('shapefile') !== undefined) return 'box';
  if (name === undefined) return 'ellipse';
  const shape = SHAPES_BY_LOWER_CASE.get(name) ?? SHAPES_BY_LOWER_CASE.get(name.trim().toLowerCase());
  if (shape === undefined) values.warn('shape', `${mention(name)} is not a known shape, so a box is drawn.`);
  return shape ?? 'box';
}

function nodeLook(values: Values, shape: string, styles: Styles): NodeLook {
  const look = outlineLook(values, styles);
  put(look, 'stroke', values.color('color'));
  put(look, 'fill', nodeFill(values, shape, styles));
  put(look, 'diagonals', styles.has('diagonals') || undefined);
  put(look, 'regular', values.flag('regular') || undefined);
  put(look, 'orientation', values.number('orientation', -3600, 3600) || undefined);
  put(look, 'margin', marginOf(values, POINTS_PER_INCH));
  put(look, 'labelVerticalAlign', verticalAlignOf(values));
  const scale = values.choice('imagescale', IMAGE_SCALES);
  put(look, 'image', values.image('image', scale) ?? values.image('shapefile', scale));
  if (look.image) Object.assign(look.image, values.choice('imagepos', IMAGE_PLACES));
  put(look, 'tightLabel', values.flag('nojustify') || undefined);
  if (shape !== 'polygon') return look;
  put(look, 'sides', values.integer('sides', 0, MAX_SIDES));
  put(look, 'skew', values.number('skew', -MAX_SKEW, MAX_SKEW));
  put(look, 'distortion', values.number('distortion', -MAX_SKEW, MAX_SKEW));
  return look;
}

/** What the outlines of nodes and clusters have in common. */
export function outlineLook(values: Values, styles: Styles): NodeLook {
  const look: NodeLook = {};
  put(look, 'strokeWidth', penWidthOf(values, styles));
  put(look, 'dash', dashOf(styles));
  put(look, 'rounded', styles.has('rounded') || undefined);
  put(look, 'peripheries', values.integer('peripheries', 0, MAX_PERIPHERIES));
  return look;
}

function nodeFill(values: Values, shape: string, styles: Styles): Paint | undefined {
  if (shape !== 'point' && !isFilled(styles)) return undefined;
  const fill = fillOf(values.colors('fillcolor') ?? values.colors('color'), styles, values);
  return fill ?? (shape === 'point' ? undefined : DEFAULT_FILL);
}

/** `unit` is in points: a node's margin is given in inches, a cluster's in points. */
export function marginOf(values: Values, unit: number): NodeLook['margin'] {
  const text = values.text('margin');
  if (text === undefined) return undefined;
  const [x, y] = text.split(',', 2).map((part) => clamp(parseFloat(part) * unit, 0, MAX_LENGTH));
  if (Number.isNaN(x)) return values.warn('margin', '"margin" takes a number, or two with a comma between.');
  return { x, y: Number.isFinite(y) ? y : x };
}

/** As in Graphviz, only the first letter counts. */
export function verticalAlignOf(values: Values): VerticalAlign | undefined {
  const letter = values.text('labelloc')?.[0].toLowerCase();
  return letter === 't' ? 'top' : letter === 'b' ? 'bottom' : undefined;
}
