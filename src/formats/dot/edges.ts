import type { Compass, GraphEdge, GraphNode, Port } from '../../model/graph';
import type { Content, RecordField } from '../../model/label';
import type { EdgeLook } from '../../model/look';
import { isOneOf } from '../../model/style';
import { EdgeIds } from '../ids';
import { isInside, type Clustering } from './clusters';
import { fontOf, labelOf, withInteraction } from './labels';
import { mention } from './messages';
import { dashOf, penWidthOf, stylesOf, type Styles } from './paint';
import type { DotEdge, DotGraph, DotNode } from './resolve';
import { put, Values, type Reading } from './values';

export const COMPASS_POINTS: readonly Compass[] = ['n', 'ne', 'e', 'se', 's', 'sw', 'w', 'nw', 'c'];

const ARROWED_ENDS = {
  forward: { tail: false, head: true },
  back: { tail: true, head: false },
  both: { tail: true, head: true },
  none: { tail: false, head: false },
};
const ARROW =
  /^(?:invempty|(?:[oelr]|half){0,3}(?:normal|inv|box|crow|i?curve|diamond|dot|none|tee|vee|pen|mpty)){1,8}$/;
const MAX_MIN_LENGTH = 1000;
const MAX_ARROW_SIZE = 100;
const MAX_WEIGHT = 1e9;

/** The ids that the edges of a graph get, in order. */
export function edgeIdsOf({ edges }: DotGraph): string[] {
  const ids = new EdgeIds();
  return edges.map(({ tail, head, attributes }) => {
    const own = attributes.get('id');
    return ids.next(tail.name, head.name, own && !own.includes('\\') ? own : undefined);
  });
}

export class EdgeReader {
  private readonly directed: boolean;
  private readonly compound: boolean;
  private readonly portNames = new Map<GraphNode, Map<string, string>>();

  /** `nodes` has the index of the graph's own nodes. */
  constructor(
    graph: DotGraph,
    private readonly nodes: readonly GraphNode[],
    private readonly clustering: Clustering,
    private readonly reading: Reading,
  ) {
    this.directed = graph.syntax.directed;
    this.compound = new Values(graph.root.attributes, reading).flag('compound') ?? false;
  }

  read(edge: DotEdge, id: string): GraphEdge {
    const { tail, head, attributes, range } = edge;
    const { directed } = this;
    const result: GraphEdge = {
      id,
      source: tail.name,
      target: head.name,
      directed,
      look: {},
      attributes,
      range,
    };
    if (attributes.size === 0) return result;
    const values = new Values(attributes, this.reading);
    const styles = stylesOf(values);
    result.look = edgeLook(values, styles, directed);
    this.addLabels(result, values);
    put(result, 'sourcePort', this.port(values, 'tailport', tail));
    put(result, 'targetPort', this.port(values, 'headport', head));
    put(result, 'sourceGroup', this.clippingGroup(values, 'ltail', tail, head));
    put(result, 'targetGroup', this.clippingGroup(values, 'lhead', head, tail));
    put(result, 'invisible', styles.has('invis') || undefined);
    put(result, 'weight', values.number('weight', 0, MAX_WEIGHT));
    put(result, 'minLength', values.integer('minlen', 0, MAX_MIN_LENGTH));
    put(result, 'free', values.flag('constraint') === false || undefined);
    put(result, 'idealLength', values.inches('len') || undefined);
    return result;
  }

  private addLabels(edge: GraphEdge, values: Values): void {
    const { source: T, target: H } = edge;
    const names = { G: this.reading.graphName, T, H, E: `${T}${this.directed ? '->' : '--'}${H}` };
    const font = fontOf(values);
    put(edge, 'label', labelOf(values, 'label', names, font));
    put(edge, 'outsideLabel', labelOf(values, 'xlabel', names, font));
    if (values.attributes.has('taillabel') || values.attributes.has('headlabel')) {
      const endFont = fontOf(values, 'label', font);
      put(edge, 'sourceLabel', labelOf(values, 'taillabel', names, endFont));
      put(edge, 'targetLabel', labelOf(values, 'headlabel', names, endFont));
    }
    edge.look = withInteraction(edge.look, values, names, edge.label);
  }

  /** A field or cell of that name comes before a compass point of that name. */
  private port(values: Values, attribute: string, node: DotNode): Port | undefined {
    const text = values.text(attribute);
    if (text === undefined) return undefined;
    const known = this.portsOf(this.nodes[node.index]);
    const colon = text.lastIndexOf(':');
    const [written, point] =
      colon < 0 || known.has(text.toLowerCase()) ? [text, ''] : [text.slice(0, colon), text.slice(colon + 1)];
    const name = known.get(written) ?? known.get(written.toLowerCase());
    const compass = [point, name === undefined ? written : ''].find((word) => isOneOf(COMPASS_POINTS, word));
    if (name !== undefined) return compass ? { name, compass } : { name };
    if (written !== compass && written !== '_' && written !== '') {
      values.warn(attribute, `${mention(node.name)} has no port ${mention(written)}.`);
    }
    return compass && { compass };
  }

  private portsOf(node: GraphNode): Map<string, string> {
    let names = this.portNames.get(node);
    if (!names) this.portNames.set(node, (names = collectPorts(node.label.content, new Map())));
    return names;
  }

  private clippingGroup(values: Values, attribute: string, end: DotNode, other: DotNode): string | undefined {
    const name = values.text(attribute);
    if (name === undefined) return undefined;
    if (!this.compound)
      return values.warn(attribute, `"${attribute}" works only with compound=true on the graph.`);
    const { homes } = this.clustering;
    let cluster = homes[end.index];
    while (cluster && cluster.subgraph.name !== name) cluster = cluster.parent;
    if (!cluster)
      return values.warn(attribute, `${mention(end.name)} is not in a cluster named ${mention(name)}.`);
    if (!isInside(homes[other.index], cluster)) return cluster.id;
    return values.warn(
      attribute,
      `The edge cannot stop at ${mention(name)}, since both its ends are inside.`,
    );
  }
}

/** Port names, also by their lower case, since Graphviz finds the cells of a table in any case. */
function collectPorts(
  content: Content | RecordField | undefined,
  names: Map<string, string>,
): Map<string, string> {
  const add = (port: string | undefined): void => {
    if (port === undefined) return;
    names.set(port, port);
    if (!names.has(port.toLowerCase())) names.set(port.toLowerCase(), port);
  };
  if (content?.kind === 'field') add(content.port);
  else if (content?.kind === 'record') for (const field of content.fields) collectPorts(field, names);
  else if (content?.kind === 'table') {
    add(content.port);
    for (const cell of content.rows.flat()) {
      add(cell.port);
      collectPorts(cell.content, names);
    }
  }
  return names;
}

function edgeLook(values: Values, styles: Styles, directed: boolean): EdgeLook {
  const look: EdgeLook = {};
  const colors = values.colors('color');
  put(look, 'stroke', colors?.[0].color);
  if (colors && colors.length > 1) look.colors = colors;
  put(look, 'strokeWidth', penWidthOf(values, styles));
  put(look, 'dash', dashOf(styles));
  const { tail, head } = values.choice('dir', ARROWED_ENDS) ?? ARROWED_ENDS[directed ? 'forward' : 'none'];
  const targetArrow = head ? arrowOf(values, 'arrowhead') : 'none';
  if (targetArrow !== (directed ? 'normal' : 'none')) look.targetArrow = targetArrow;
  if (tail) look.sourceArrow = arrowOf(values, 'arrowtail');
  put(look, 'arrowSize', values.number('arrowsize', 0, MAX_ARROW_SIZE));
  put(look, 'arrowFill', values.color('fillcolor'));
  put(look, 'tapered', styles.has('tapered') || undefined);
  put(look, 'decorate', values.flag('decorate') || undefined);
  return look;
}

function arrowOf(values: Values, attribute: string): string {
  const name = values.text(attribute)?.trim().toLowerCase() ?? 'normal';
  if (ARROW.test(name)) return name;
  values.warn(attribute, `${mention(name)} is not a known arrow.`);
  return 'normal';
}
