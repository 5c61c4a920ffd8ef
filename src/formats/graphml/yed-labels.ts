// What yEd and yEd Live have in common: any number of labels on an element, each with a place of its own.
import { boxContains, distance, type Point, type Size } from '../../model/geometry';
import type { GraphEdge, GraphNode } from '../../model/graph';
import type { Align, Color, Content, Font, Label, VerticalAlign } from '../../model/label';
import { textContent, withoutGaps } from '../values';

export interface YedLabel {
  text: string;
  font: Font;
  align?: Align;
  fill?: Color;
  stroke?: Color;
  /** For a node's label, from the node's centre. */
  centre?: Point;
  size?: Size;
  /** Without a centre: whether it lies outside its node. */
  outside?: boolean;
}

/** Black is yEd's default rather than a choice, so it is left to the theme. */
export function unlessBlack(color: Color | undefined): Color | undefined {
  return color === '#000000' ? undefined : color;
}

export function toLabel(labels: readonly YedLabel[]): Label {
  const [{ font, align = 'center', fill, stroke }] = labels;
  const text = labels.map((label) => label.text).join('\n');
  let content: Content | undefined;
  if (labels.length > 1) {
    const lines = labels.flatMap((label) =>
      label.text
        .split('\n')
        .map((line) =>
          withoutGaps({ runs: [{ text: line, font: { bold: false, ...label.font } }], align: label.align }),
        ),
    );
    content = { kind: 'text', lines };
  } else if (fill ?? stroke) {
    const cell = { content: textContent(text, align), border: 0, padding: 1 };
    content = withoutGaps<Content>({
      kind: 'table',
      rows: [[cell]],
      border: stroke ? 1 : 0,
      spacing: 0,
      fill,
      stroke,
    });
  } else if (align !== 'center' && text.includes('\n')) content = textContent(text, align);
  return withoutGaps({ text, content, font });
}

export function putNodeLabels(node: GraphNode, labels: readonly YedLabel[]): void {
  const box = { x: 0, y: 0, width: node.width ?? 30, height: node.height ?? 30 };
  const isOutside = ({ centre, outside }: YedLabel): boolean =>
    centre ? !boxContains(box, centre) : outside === true;
  const downwards = (a: YedLabel, b: YedLabel): number => (a.centre?.y ?? 0) - (b.centre?.y ?? 0);
  const outside = labels.filter(isOutside).sort(downwards);
  // The further labels of a group are the titles of swimlanes, which are not drawn.
  const inside = labels
    .filter((label) => !isOutside(label))
    .slice(0, node.group ? 1 : undefined)
    .sort(downwards);
  node.label = inside.length > 0 ? toLabel(inside) : { text: '' };
  if (inside.length > 0) alignInside(node, inside, box);
  if (outside.length === 0) return;
  node.outsideLabel = toLabel(outside);
  const { centre } = outside[0];
  if (centre && node.position)
    node.outsideLabelPosition = { x: node.position.x + centre.x, y: node.position.y + centre.y };
}

/** A label goes to the side that it is much nearer to than the opposite one. */
function alignInside(node: GraphNode, labels: readonly YedLabel[], box: Size): void {
  const [{ centre, size = { width: 0, height: 0 }, align }] = labels;
  if (!centre) return;
  const side = (offset: number, slack: number): number =>
    slack > 4 && Math.abs(offset) > slack / 4 ? Math.sign(offset) + 1 : 1;
  const spansNode = size.width >= box.width - 1 && node.group;
  const across: Align = spansNode
    ? (align ?? 'center')
    : (['left', 'center', 'right'] as const)[side(centre.x, box.width - size.width)];
  const down: VerticalAlign = (['top', 'middle', 'bottom'] as const)[
    side(centre.y, box.height - size.height)
  ];
  if (across !== 'center' && labels.length === 1) node.look.labelAlign = across;
  if (node.group ? down === 'bottom' : down !== 'middle') node.look.labelVerticalAlign = down;
}

/** The label nearest the middle is the edge's own; those near an end are multiplicities or roles. */
export function putEdgeLabels(
  edge: GraphEdge,
  labels: readonly YedLabel[],
  ends?: readonly [Point, Point],
): void {
  if (labels.length === 0) return;
  const along = ({ centre }: YedLabel): number => {
    if (!centre || !ends) return 0.5;
    const [from, to] = ends.map((end) => distance(end, centre));
    return from / (from + to) || 0;
  };
  const [main, ...others] = labels.toSorted((a, b) => Math.abs(along(a) - 0.5) - Math.abs(along(b) - 0.5));
  edge.label = toLabel([main]);
  if (main.centre) edge.labelPosition = main.centre;
  const slots = {
    sourceLabel: others.filter((label) => along(label) < 0.35),
    targetLabel: others.filter((label) => along(label) > 0.65),
    outsideLabel: others.filter((label) => Math.abs(along(label) - 0.5) <= 0.15),
  };
  for (const slot of ['sourceLabel', 'targetLabel', 'outsideLabel'] as const)
    if (slots[slot].length > 0) edge[slot] = toLabel(slots[slot]);
}

const ENTITIES: Readonly<Record<string, string>> = {
  lt: '<',
  gt: '>',
  amp: '&',
  quot: '"',
  nbsp: '\xa0',
  laquo: '«',
  raquo: '»',
};

export function isYedMarkup(text: string): boolean {
  return /^\s*<html[\s>]/i.test(text);
}

/** A label that begins with `<html>` is markup, of which only the text and the line breaks are kept. */
export function withoutHtml(text: string): string {
  if (!isYedMarkup(text)) return text;
  return text
    .replace(/\s+/g, ' ')
    .replace(/<(style|title)\b[^<>]*>[^<]*/gi, '')
    .replace(/<li\b[^<>]*>/gi, '\n• ')
    .replace(/<(br|hr|\/p|\/div|\/tr|\/h\d|\/ul|\/ol)\b[^<>]*>/gi, '\n')
    .replace(/<\/t[dh]>/gi, ' ')
    .replace(/<[^<>]*>/g, '')
    .replace(/&(lt|gt|amp|quot|nbsp|laquo|raquo);|&#(\d{1,5});/g, (_, name?: string, code?: string) =>
      name ? ENTITIES[name] : String.fromCodePoint(Number(code)),
    )
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean)
    .join('\n');
}
