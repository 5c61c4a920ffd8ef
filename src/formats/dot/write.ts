import type { Drawing, DrawnEdge, DrawnNode } from '../../model/drawing';
import type { Attributes, Graph, GraphEdge, GraphNode } from '../../model/graph';
import { NOT_IN_FILE } from '../builder';
import { GraphmlOrigin } from '../graphml/origin';
import { graphmlOnlyParts, unreadGraphml } from '../graphml/unread';
import { EdgeIds } from '../ids';
import { unreadJson } from '../json/unread';
import { withUnread } from '../unread';
import { AttributeMap, filtered } from './attribute-map';
import { isDotAttribute, WRITTEN_BY_GRAPHVIZ } from './attributes';
import { fillFirstLines } from './blank-lines';
import { isCluster } from './clusters';
import type { DotGraph, DotSubgraph } from './dot-graph';
import { spell } from './quote';
import { dotOf, nameOf, subgraphsOf, type Subgraph } from './subgraph-tree';
import { edgeTraits, nodeTraits } from './traits';
import { GeometryWriter } from './write-geometry';
import { attributesForEdge, attributesForGraph, attributesForNode, dataName, setFields } from './write-look';

const INDENT = '  ';
const LONGEST_STRING = 16_000;

const OLD_GEOMETRY = new Set([...WRITTEN_BY_GRAPHVIZ, ...'bb lp pin pos xlp'.split(' ')]);
/** On a graph, these would make `neato -n2` move, turn or leave out a part of the drawing. Elsewhere they are data. */
const UPSETTING = new Set([
  ...'concentrate inputscale landscape layout normalize orientation'.split(' '),
  ...'overlap pack packmode page ratio rotate scale'.split(' '),
]);

/** The face whose widths a label is measured with when the file names none. Graphviz would use Times. */
const DEFAULT_FONT = 'Helvetica';

/**
 * The graph as DOT with the drawing's positions, for `neato -n2`. Defaults are written out on each element.
 * The parts of the graph's file for which there is no place are added to `leftOut`.
 */
export function writeDot(graph: Graph, drawing: Drawing, leftOut: string[] = []): string {
  const graphml = GraphmlOrigin.of(graph);
  if (graphml) leftOut.push(...graphmlOnlyParts(graphml));
  const unread = graphml ? unreadGraphml(graphml) : unreadJson(graph);
  return new DotWriter(unread ? withUnread(graph, unread) : graph, drawing, dotOf(graph)).write();
}

function writeList(attributes: AttributeMap): string {
  const items = Array.from(
    fillFirstLines(attributes),
    ([name, value]) => `${spell(name)}=${attributes.isHtml(name) ? `<${value}>` : spellInPieces(value)}`,
  );
  return `[${items.join(', ')}]`;
}

/** Older versions of Graphviz refuse a string of more than 16,384 bytes, as an image is. */
function spellInPieces(value: string): string {
  if (value.length <= LONGEST_STRING || /[^ -~]|["\\]/.test(value)) return spell(value);
  const count = Math.ceil(value.length / LONGEST_STRING);
  return Array.from(
    { length: count },
    (_, i) => `"${value.slice(i * LONGEST_STRING, (i + 1) * LONGEST_STRING)}"`,
  ).join(' + ');
}

function withoutSuperseded(attributes: Attributes, isGraph: boolean = false): AttributeMap {
  // The export is in UTF-8, whatever the file was in.
  const isSetAside = (name: string): boolean => isGraph && (UPSETTING.has(name) || name === 'charset');
  const kept = filtered(attributes, (name) => !OLD_GEOMETRY.has(name) && !isSetAside(name));
  for (const [name, value] of isGraph ? attributes : [])
    if (UPSETTING.has(name)) kept.set(dataName(name, attributes), value);
  return kept;
}

/** What a subgraph must say to have just these attributes. */
function differences(attributes: AttributeMap, inherited: AttributeMap): AttributeMap {
  const isInherited = (name: string, value: string): boolean =>
    inherited.get(name) === value && inherited.isHtml(name) === attributes.isHtml(name);
  const own = filtered(attributes, (name, value) => !isInherited(name, value));
  for (const [name, value] of inherited) if (!attributes.has(name) && value !== '') own.set(name, '');
  return own;
}

class DotWriter {
  private readonly lines: string[] = [];
  private readonly geometry: GeometryWriter;
  private readonly specs: Map<string, GraphNode>;
  private readonly parents: Set<string | undefined>;
  private readonly edgeEnds: Set<string>;
  private readonly directed: boolean;

  constructor(
    private readonly graph: Graph,
    private readonly drawing: Drawing,
    /** What the graph was read from, if that was DOT. */
    private readonly dot: DotGraph | undefined,
  ) {
    this.geometry = new GeometryWriter(drawing);
    this.specs = new Map(graph.nodes.map((node) => [node.id, node]));
    this.parents = new Set(drawing.nodes.map(({ parent }) => parent));
    this.edgeEnds = new Set(drawing.edges.flatMap(({ source, target }) => [source, target]));
    this.directed = graph.edges.length > 0 ? graph.edges.some((edge) => edge.directed) : graph.directed;
  }

  write(): string {
    const { graph, drawing, dot } = this;
    const attributes = this.graphAttributes();
    this.add(1, `graph ${writeList(attributes)};`);
    for (const kind of ['node', 'edge']) this.add(1, `${kind} [fontname=${DEFAULT_FONT}];`);
    for (const node of drawing.nodes.filter((drawn) => this.isWrittenAsNode(drawn))) {
      this.add(1, `${spell(node.id)} ${writeList(this.nodeAttributes(node))};`);
    }
    for (const subgraph of subgraphsOf(drawing, dot)) this.addSubgraph(subgraph, attributes, 1);
    this.addEdges();
    const kind = (this.isStrict() ? 'strict ' : '') + (this.directed ? 'digraph' : 'graph');
    const name = graph.name === '' ? '' : `${spell(graph.name)} `;
    return `${kind} ${name}{\n${this.lines.join('\n')}\n}\n`;
  }

  /** A view may have led two edges to the same ends, and `strict` would merge them. */
  private isStrict(): boolean {
    const { edges } = this.drawing;
    return (
      this.dot?.syntax.strict === true &&
      new Set(edges.map((edge) => this.endsOf(edge))).size === edges.length
    );
  }

  private endsOf({ source, target }: DrawnEdge): string {
    return JSON.stringify(this.directed || source < target ? [source, target] : [target, source]);
  }

  private add(depth: number, line: string): void {
    this.lines.push(INDENT.repeat(depth) + line);
  }

  private graphAttributes(): AttributeMap {
    const attributes = this.dot
      ? withoutSuperseded(this.graph.attributes, true)
      : attributesForGraph(this.graph);
    return setFields(attributes, {
      fontname: attributes.get('fontname') || DEFAULT_FONT,
      ...this.geometry.graph(),
    });
  }

  /** DOT has neither edges to clusters nor empty ones, so there an invisible node stands for the cluster. */
  private isWrittenAsNode({ id, group }: DrawnNode): boolean {
    return !group || this.edgeEnds.has(id) || !this.parents.has(id);
  }

  /** A node that only the drawing has is described by the drawing. */
  private specOf(drawn: DrawnNode): GraphNode {
    const { id, group, shape, label: text, content, font, look = {}, invisible } = drawn;
    const label = { text, content, font };
    return this.specs.get(id) ?? { id, group, shape, label, look, invisible, ...NOT_IN_FILE };
  }

  private ownAttributes(spec: GraphNode): AttributeMap {
    const { direction } = this.graph.hints;
    if (this.dot && spec.attributes instanceof AttributeMap)
      return withoutSuperseded(spec.attributes, spec.group);
    return attributesForNode(spec, direction === 'left' || direction === 'right' ? 'column' : 'row');
  }

  private nodeAttributes(drawn: DrawnNode): AttributeMap {
    const spec = this.specOf(drawn);
    if (!drawn.group)
      return setFields(this.ownAttributes(spec), {
        ordering: spec.ordering,
        shape: this.graph.hints.tiling === 'treemap' ? spec.shape : undefined,
        ...nodeTraits(spec),
        ...this.geometry.node(drawn, spec),
      });
    const box = this.geometry.node(drawn, { ...spec, shape: 'box', look: {} });
    const data = filtered(
      this.dot?.nodes.get(drawn.id)?.attributes ?? new Map(),
      (name) => !isDotAttribute(name),
    );
    return setFields(data, { cluster: true, shape: 'box', style: 'invis', label: '', ...box });
  }

  private addSubgraph(subgraph: Subgraph, inherited: AttributeMap, depth: number): void {
    const group = 'group' in subgraph ? subgraph.group : undefined;
    const [name, attributes] =
      'group' in subgraph
        ? [this.clusterName(subgraph.group, subgraph.source), this.clusterAttributes(subgraph.group)]
        : [nameOf(subgraph.source), undrawnAttributes(subgraph.source, inherited)];
    const own = differences(fillFirstLines(attributes), inherited);
    if (group) setFields(own, this.geometry.group(group));
    this.add(depth, name === undefined ? '{' : `subgraph ${spell(name)} {`);
    if (own.size > 0) this.add(depth + 1, `graph ${writeList(own)};`);
    if (group && this.isWrittenAsNode(group)) this.add(depth + 1, `${spell(group.id)};`);
    for (const id of subgraph.nodes) this.add(depth + 1, `${spell(id)};`);
    for (const child of subgraph.children) this.addSubgraph(child, attributes, depth + 1);
    this.add(depth, '}');
  }

  /** Its id differs from its name in the file where a node or another cluster has that name too. */
  private clusterName(group: DrawnNode, source: DotSubgraph | undefined): string {
    return (source && !this.isWrittenAsNode(group) ? nameOf(source) : undefined) ?? group.id;
  }

  private clusterAttributes(group: DrawnNode): AttributeMap {
    const attributes = this.ownAttributes(this.specOf(group));
    return setFields(attributes, {
      cluster: group.id.startsWith('cluster') ? undefined : true,
      fontname: attributes.get('fontname') || DEFAULT_FONT,
      ...this.geometry.group(group),
    });
  }

  private addEdges(): void {
    const specs = new Map(this.graph.edges.map((edge) => [edge.id, edge]));
    const [ids, keys] = [new EdgeIds(), new Set<string>()];
    for (const drawn of this.drawing.edges) {
      const { id, source, target } = drawn;
      const spec = specs.get(id) ?? edgeSpecOf(drawn);
      const own =
        this.dot && specs.has(id)
          ? withoutSuperseded(spec.attributes)
          : attributesForEdge(spec, this.directed);
      // As with `strict`, a second edge with the same ends and key would be merged into the first.
      const key = own.has('key') ? this.endsOf(drawn) + own.get('key') : undefined;
      const attributes = key !== undefined && keys.has(key) ? filtered(own, (name) => name !== 'key') : own;
      if (key !== undefined) keys.add(key);
      setFields(attributes, {
        id: ids.next(source, target) === id || attributes.has('id') ? undefined : id,
        style: this.graph.hints.tiling === 'treemap' ? 'invis' : undefined,
        ...edgeTraits(spec, this.directed),
        ...this.geometry.edge(drawn, spec),
      });
      this.add(
        1,
        `${spell(source)} ${this.directed ? '->' : '--'} ${spell(target)} ${writeList(attributes)};`,
      );
    }
  }
}

function undrawnAttributes(source: DotSubgraph, inherited: AttributeMap): AttributeMap {
  const attributes = withoutSuperseded(source.attributes, true);
  // Graphviz would draw an empty cluster in the box that it inherits. To any other subgraph the box means nothing.
  const unused = isCluster(source) ? {} : { bb: inherited.get('bb'), lp: inherited.get('lp') };
  return setFields(attributes, { fontname: attributes.get('fontname') || DEFAULT_FONT, ...unused });
}

function edgeSpecOf({ id, source, target, directed, label, look = {}, invisible }: DrawnEdge): GraphEdge {
  return { id, source, target, directed, label, look, invisible, ...NOT_IN_FILE };
}
