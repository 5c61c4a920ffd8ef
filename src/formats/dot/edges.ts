import type { Compass, GraphEdge, GraphNode, Port } from '../../model/graph';
import type { Content, RecordField } from '../../model/label';
import type { EdgeLook } from '../../model/look';
import { isOneOf } from '../../model/style';

import { AttributeMap } from './attribute-map';
import { isInside, type Clustering } from './clusters';
import { fontOf, labelOf, withInteraction } from './labels';
import { mention } from './messages';
import { dashOf, penWidthOf, stylesOf, type Styles } from './paint';
import type { DotEdge, DotGraph, DotNode } from './dot-graph';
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
/** Shared by the edges without attributes, of which there may be a million. */
const PLAIN_LOOK: EdgeLook = Object.freeze({});
const MAX_MIN_LENGTH = 1000;
const MAX_ARROW_SIZE = 100;
const MAX_WEIGHT = 1e9;
/** Graphviz's unit of `labeldistance` in points, and its `labelangle` where only the distance is given. */
const LABEL_DISTANCE = 10;
const LABEL_ANGLE = -25;
const MAX_LABEL_DISTANCE = 100;

export class EdgeReader {
  private readonly directed: boolean;
  private readonly compound: boolean;
  private readonly portNames: (AttributeMap | undefined)[];

  /** `nodes` has the index of the graph's own nodes. */
  constructor(
    graph: DotGraph,
    private readonly nodes: readonly GraphNode[],
    private readonly clustering: Clustering,
    private readonly reading: Reading,
  ) {
    this.portNames = nodes.map(() => undefined);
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
      look: PLAIN_LOOK,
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
    unclip(result, 'source', values.flag('tailclip'));
    unclip(result, 'target', values.flag('headclip'));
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
      put(edge, 'endLabelPlace', endLabelPlaceOf(values));
    }
    edge.look = withInteraction(edge.look, values, names, edge.label);
  }

  /** A field or cell of that name comes before a compass point of that name. */
  private port(values: Values, attribute: string, node: DotNode): Port | undefined {
    const text = values.text(attribute);
    if (text === undefined) return undefined;
    const whole = this.portNamed(node, text);
    if (whole !== undefined) return { name: whole };
    const colon = text.lastIndexOf(':');
    const [written, point] = [text.slice(0, colon < 0 ? undefined : colon), text.slice(colon + 1)];
    const name = colon < 0 ? undefined : this.portNamed(node, written);
    const compass = [point, written].find((word) => isOneOf(COMPASS_POINTS, word));
    if (name !== undefined) return isOneOf(COMPASS_POINTS, point) ? { name, compass: point } : { name };
    if (written !== compass && written !== '_' && written !== '') {
      values.warn(attribute, `${mention(node.name)} has no port ${mention(written)}.`);
    }
    return compass && { compass };
  }

  /** Graphviz finds the cells of a table in any case. */
  private portNamed({ index }: DotNode, written: string): string | undefined {
    const names = (this.portNames[index] ??= collectPorts(
      this.nodes[index].label.content,
      new AttributeMap(),
    ));
    return names.get(written) ?? names.get(written.toLowerCase());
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

/** An end at a compass point stops there in any case. */
function unclip(edge: GraphEdge, end: 'source' | 'target', isClipped: boolean | undefined): void {
  const port = edge[`${end}Port`];
  if (isClipped !== false || (port?.compass ?? 'c') !== 'c') return;
  edge[`${end}Port`] = { ...port, unclipped: true };
  edge.look[`${end}Inside`] = true;
}

function endLabelPlaceOf(values: Values): GraphEdge['endLabelPlace'] {
  const distance = values.number('labeldistance', 0, MAX_LABEL_DISTANCE);
  const angle = values.number('labelangle', -180, 3600);
  if (distance === undefined && angle === undefined) return undefined;
  return { distance: LABEL_DISTANCE * (distance ?? 1), angle: angle ?? LABEL_ANGLE };
}

function addPort(names: AttributeMap, port: string | undefined): void {
  if (port === undefined) return;
  names.set(port, port);
  if (!names.has(port.toLowerCase())) names.set(port.toLowerCase(), port);
}

/** Each port by its name, and by that in lower case. */
function collectPorts(content: Content | RecordField | undefined, names: AttributeMap): AttributeMap {
  if (content?.kind === 'record') for (const field of content.fields) collectPorts(field, names);
  if (content?.kind === 'field' || content?.kind === 'table') addPort(names, content.port);
  if (content?.kind !== 'table') return names;
  for (const row of content.rows) {
    for (const cell of row) {
      addPort(names, cell.port);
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
  put(look, 'cornerRadius', values.number('radius') || undefined);
  put(look, 'decorate', values.flag('decorate') || undefined);
  return look;
}

function arrowOf(values: Values, attribute: string): string {
  const name = values.text(attribute)?.trim().toLowerCase() ?? 'normal';
  if (ARROW.test(name)) return name;
  values.warn(attribute, `${mention(name)} is not a known arrow.`);
  return 'normal';
}
