// The attributes in which GraphML and JSON files hold what is chosen in the style panel and the toolbar.
import type { LookProperty } from '../../model/appearance';
import type { Orientation } from '../../model/edit';
import type { Graph, GraphEdge, GraphNode } from '../../model/graph';
import { toColor } from '../values';
import { Columns } from './columns';

/** Those that are read, in the order in which they count, and the one to write in a file that has none. */
type Names = Partial<Record<LookProperty, [read: string, written: string]>>;

const TEXT_COLOR: Names['textColor'] = ['fontColor textColor', 'fontColor'];
const NODE_NAMES: Names = {
  fill: ['backgroundColor color.background fill fillColor graphics.fill color colour', 'fill'],
  stroke: ['borderColor color.border stroke frameColor', 'stroke'],
  textColor: TEXT_COLOR,
  shape: ['shape graphics.type', 'shape'],
  dash: ['borderStyle', 'borderStyle'],
};
const EDGE_NAMES: Names = {
  stroke: ['lineColor color color.color colour stroke', 'stroke'],
  textColor: TEXT_COLOR,
  dash: ['lineStyle', 'lineStyle'],
  sourceArrow: ['sourceArrow', 'sourceArrow'],
  targetArrow: ['targetArrow', 'targetArrow'],
};

/** The attribute that gives the element the property now, or else the one that is to. */
export function lookField(element: GraphNode | GraphEdge, property: LookProperty): string {
  const [read, written] = ('source' in element ? EDGE_NAMES : NODE_NAMES)[property] ?? [property, property];
  // A "color" such as "A" or 3 is the user's data.
  const isLook = (name: string): boolean =>
    !/^colou?r$/i.test(name) || toColor(element.attributes.get(name)) !== undefined;
  return new Columns([element]).find(read).find(isLook) ?? written;
}

export function lookValue(property: LookProperty, value: string): string {
  return property === 'shape' && value === 'rounded' ? 'roundrectangle' : value;
}

const RANKDIRS = { down: 'TB', up: 'BT', right: 'LR', left: 'RL' };

/** The graph attribute that says it, in any format. `tree` outranks `rankdir`, and alone can say "radial". */
export function directionField(
  { attributes, hints }: Graph,
  direction: Orientation,
): [name: string, value: string] {
  const isTree = direction === 'radial' || hints.radial || attributes.has('tree');
  return isTree ? ['tree', direction] : ['rankdir', RANKDIRS[direction]];
}

/** Reads those of the attributes that no other tool has a name for. */
export function applyLookFields({ nodes, edges }: Graph): void {
  const border = new Columns(nodes).reader('borderStyle', (text) =>
    text === 'dashed' || text === 'dotted' ? text : undefined,
  );
  for (const node of nodes) if (border(node)) node.look.dash = border(node);
  const columns = new Columns(edges);
  const textColor = columns.reader(TEXT_COLOR?.[0] ?? '', toColor);
  for (const edge of edges)
    if (edge.label && textColor(edge)) edge.label.font = { ...edge.label.font, color: textColor(edge) };
  for (const end of ['sourceArrow', 'targetArrow'] as const) {
    const arrow = columns.reader(end, (text) => (/^[a-z]{3,40}$/.test(text) ? text : undefined));
    for (const edge of edges) if (arrow(edge)) edge.look[end] = arrow(edge);
  }
}

export function directionOfRankdir(rankdir: string | undefined): keyof typeof RANKDIRS | undefined {
  return (['down', 'up', 'right', 'left'] as const).find(
    (direction) => RANKDIRS[direction] === rankdir?.toUpperCase(),
  );
}
