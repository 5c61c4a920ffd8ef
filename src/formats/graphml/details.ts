// What yEd's graphics cannot say is written as JSON in one more attribute, which yEd keeps and does not look at.
// The graph of an export always has it, and an element only if it needs it.
import {
  EDGE_LABEL_SLOTS,
  type DrawnEdge,
  type DrawnNode,
  type EdgeLabelSlot,
  type Pair,
} from '../../model/drawing';
import type { Point } from '../../model/geometry';
import type { Graph, GraphEdge, Port } from '../../model/graph';
import type { Label } from '../../model/label';
import type { EdgeLook, GraphLook, NodeLook } from '../../model/look';
import { InputError, SourceText } from '../../model/source';
import { BLACK, WHITE } from '../../render/contrast';
import {
  contentSchema,
  edgeLookSchema,
  fontSchema,
  graphLookSchema,
  nodeLookSchema,
} from '../json/drawing-schema';
import * as json from '../json/schema';
import { parseJson } from '../json/syntax';
import { withoutGaps } from '../values';
import { ARROWS } from './yed-edges';
import { isYedMarkup } from './yed-labels';
import { yedArrowOf } from './yed-terms';

export const DETAILS = 'graphwright.details';

export interface GraphDetails {
  label?: Label;
  look?: GraphLook;
}

export interface NodeDetails {
  shape?: string;
  look?: NodeLook;
  label?: Label;
  outsideLabel?: Label;
}

export interface EdgeDetails extends Pick<
  GraphEdge,
  EdgeLabelSlot | 'sourcePort' | 'targetPort' | 'sourceGroup' | 'targetGroup'
> {
  look?: EdgeLook;
  /** The control points, from the first. */
  curve?: Pair[];
}

/** yEd has these, and they read back under the same name. */
const SAID_SHAPES =
  /^(box|ellipse|diamond|hexagon|octagon|(inv)?triangle|parallelogram|(inv)?trapezium|star|[lr]arrow)$/;
const SAID_BY_NODES = new Set(['fill', 'stroke', 'strokeWidth', 'dash', 'rounded']);
const SAID_BY_EDGES = new Set(['stroke', 'strokeWidth', 'dash', 'sourceArrow', 'targetArrow']);

export function graphDetails({ label, look }: Graph): GraphDetails {
  return withoutGaps({ label, look: Object.keys(look).length > 0 ? look : undefined });
}

export function nodeDetails(node: DrawnNode): NodeDetails {
  const { shape, look = {}, invisible, outsideLabel } = node;
  const label = bare({ ...node, text: node.label });
  const isSaid = SAID_SHAPES.test(shape) && !look.image && (shape === 'box' || !look.rounded);
  const hasSaidPaints = typeof look.fill !== 'object' && look.fill !== WHITE && look.stroke !== BLACK;
  const ownLook = {
    ...look,
    regular: look.regular && node.width === node.height,
    // The image itself is among yEd's resources.
    image: look.image && { ...look.image, data: undefined },
  };
  return withoutGaps({
    shape: isSaid ? undefined : shape,
    look: isSaid && hasSaidPaints && !invisible && hasOnly(look, SAID_BY_NODES) ? undefined : ownLook,
    label: isSaidLabel(label) && !invisible ? undefined : label,
    outsideLabel: outsideLabel && !(isSaidLabel(outsideLabel) && !invisible) ? bare(outsideLabel) : undefined,
  });
}

export function edgeDetails(edge: DrawnEdge, spec: GraphEdge): EdgeDetails {
  const { look = {}, points } = edge;
  const { sourcePort, targetPort, sourceGroup, targetGroup } = spec;
  const hasSaidArrows = [look.sourceArrow, look.targetArrow].every(
    (arrow) => arrow === undefined || ARROWS.get(yedArrowOf(arrow)) === arrow,
  );
  const isSaid = hasSaidArrows && look.stroke !== BLACK && !edge.invisible && hasOnly(look, SAID_BY_EDGES);
  const labels = EDGE_LABEL_SLOTS.flatMap((slot) => (edge[slot] ? [[slot, bare(edge[slot])] as const] : []));
  const fromFirst = (point: Pair): Pair =>
    [0, 1].map((axis) => +(point[axis] - points[0][axis]).toFixed(3)) as Pair;
  return withoutGaps({
    ...{ sourcePort, targetPort, sourceGroup, targetGroup },
    ...(labels.every(([slot, label]) => slot === 'label' && isSaidLabel(label))
      ? {}
      : Object.fromEntries(labels)),
    look: isSaid ? undefined : look,
    curve: edge.curve === 'bezier' ? points.map(fromFirst) : undefined,
  });
}

function hasOnly(look: object, names: ReadonlySet<string>): boolean {
  return Object.entries(look).every(([name, value]) => value === undefined || names.has(name));
}

function bare({ text, content, font }: Label): Label {
  return withoutGaps({ text, content, font });
}

function isSaidLabel({ text, content, font = {} }: Label): boolean {
  const hasSaidFont =
    Number.isInteger(font.size ?? 0) && font.color !== BLACK && !font.overline && !font.strike;
  return !content && hasSaidFont && text === text.trimEnd() && !isYedMarkup(text);
}

const coordinate = json.numberIn(-1e9, 1e9);
const maybeText = json.optional(json.text);
const label = json.optional(
  json.objectOf<Label>({ text: json.text, content: contentSchema, font: fontSchema }),
);
const port = json.optional(
  json.objectOf<Port>({
    name: maybeText,
    compass: json.optional(json.oneOf('n', 'ne', 'e', 'se', 's', 'sw', 'w', 'nw', 'c')),
    offset: json.optional(json.objectOf<Point>({ x: coordinate, y: coordinate })),
    unclipped: json.optional(json.flag),
  }),
);

export const GRAPH_DETAILS = json.objectOf<GraphDetails>({ label, look: json.optional(graphLookSchema) });
export const NODE_DETAILS = json.objectOf<NodeDetails>({
  shape: maybeText,
  look: json.optional(nodeLookSchema),
  label,
  outsideLabel: label,
});
export const EDGE_DETAILS = json.objectOf<EdgeDetails>({
  ...{ label, outsideLabel: label, sourceLabel: label, targetLabel: label },
  ...{ sourcePort: port, targetPort: port, sourceGroup: maybeText, targetGroup: maybeText },
  look: json.optional(edgeLookSchema),
  curve: json.optional(json.listOf(json.pairOf(coordinate))),
});

/** Undefined if the text is damaged. */
export function parseDetails<T>(text: string, schema: json.Schema<T>): T | undefined {
  const source = new SourceText(text);
  try {
    return schema(parseJson(source), { source, range: { start: 0, end: 0 }, name: DETAILS });
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
