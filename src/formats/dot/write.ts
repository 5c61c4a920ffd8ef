import type { Drawing, DrawnEdge, DrawnNode } from '../../model/drawing';
import type { Attributes, Graph, GraphEdge, GraphNode } from '../../model/graph';
import { EdgeIds } from '../ids';
import { AttributeMap, filtered } from './attribute-map';
import { WRITTEN_BY_GRAPHVIZ } from './attributes';
import { spell } from './quote';
import { edgeTraits, nodeTraits } from './traits';
import { GeometryWriter } from './write-geometry';
import { attributesForEdge, attributesForGraph, attributesForNode, setFields } from './write-look';
import { append } from '../../model/lists';

const INDENT = '  ';
const LONGEST_STRING = 16_000;

const OLD_GEOMETRY = new Set([...WRITTEN_BY_GRAPHVIZ, ...'bb key lp pin pos xlp'.split(' ')]);
/** On a graph, these would make `neato -n2` move, turn or leave out a part of the drawing. Elsewhere they are data. */
const UPSETTING = new Set(
  'charset concentrate inputscale landscape layout normalize overlap pack packmode page ratio rotate scale'.split(
    ' ',
  ),
);

/** The face whose widths a label is measured with when the file names none. Graphviz would use Times. */
const DEFAULT_FONT = 'Helvetica';

/** The graph as DOT with the drawing's positions, for `neato -n2`. Defaults are written out on each element. */
export function writeDot(graph: Graph, drawing: Drawing): string {
  return new DotWriter(graph, drawing).write();
}

function writeList(attributes: AttributeMap): string {
  const items = Array.from(
    attributes,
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
  return filtered(attributes, (name) => !OLD_GEOMETRY.has(name) && !(isGraph && UPSETTING.has(name)));
}

class DotWriter {
  private readonly lines: string[] = [];
  private readonly geometry: GeometryWriter;
  private readonly specs: Map<string, GraphNode>;
  private readonly members = new Map<string | undefined, DrawnNode[]>();
  private readonly edgeEnds: Set<string>;
  private readonly directed: boolean;
  private readonly isDot: boolean;

  constructor(
    private readonly graph: Graph,
    private readonly drawing: Drawing,
  ) {
    this.geometry = new GeometryWriter(drawing);
    this.specs = new Map(graph.nodes.map((node) => [node.id, node]));
    this.edgeEnds = new Set(drawing.edges.flatMap(({ source, target }) => [source, target]));
    this.directed = graph.edges.length > 0 ? graph.edges.some((edge) => edge.directed) : graph.directed;
    this.isDot = graph.format === 'dot';
    for (const node of drawing.nodes) append(this.members, node.parent, node);
  }

  write(): string {
    const { graph, drawing } = this;
    const attributes = this.graphAttributes();
    this.add(1, `graph ${writeList(attributes)};`);
    for (const kind of ['node', 'edge']) this.add(1, `${kind} [fontname=${DEFAULT_FONT}];`);
    for (const node of drawing.nodes.filter((drawn) => this.isWrittenAsNode(drawn))) {
      this.add(1, `${spell(node.id)} ${writeList(this.nodeAttributes(node))};`);
    }
    for (const group of this.members.get(undefined) ?? [])
      if (group.group) this.addCluster(group, attributes, 1);
    this.addRanks();
    this.addEdges();
    const name = graph.name === '' ? '' : `${spell(graph.name)} `;
    return `${this.directed ? 'digraph' : 'graph'} ${name}{\n${this.lines.join('\n')}\n}\n`;
  }

  private add(depth: number, line: string): void {
    this.lines.push(INDENT.repeat(depth) + line);
  }

  private graphAttributes(): AttributeMap {
    const all = this.isDot ? withoutSuperseded(this.graph.attributes, true) : attributesForGraph(this.graph);
    // On a graph, orientation means landscape; the others would be inherited by every subgraph.
    const attributes = filtered(all, (name) => !['orientation', 'rank', 'cluster'].includes(name));
    return setFields(attributes, {
      fontname: attributes.get('fontname') || DEFAULT_FONT,
      ...this.geometry.graph(),
    });
  }

  /** DOT has neither edges to clusters nor empty ones, so there an invisible node stands for the cluster. */
  private isWrittenAsNode({ id, group }: DrawnNode): boolean {
    return !group || this.edgeEnds.has(id) || !this.members.has(id);
  }

  /** A node that only the drawing has is described by the drawing. */
  private specOf(drawn: DrawnNode): GraphNode {
    const { id, group, shape, label: text, content, font, look = {}, invisible } = drawn;
    const range = { start: 0, end: 0 };
    return (
      this.specs.get(id) ?? {
        id,
        group,
        shape,
        label: { text, content, font },
        look,
        invisible,
        attributes: new Map(),
        range,
      }
    );
  }

  private ownAttributes(spec: GraphNode): AttributeMap {
    const { direction } = this.graph.hints;
    if (this.isDot && spec.attributes instanceof AttributeMap)
      return withoutSuperseded(spec.attributes, spec.group);
    return attributesForNode(spec, direction === 'left' || direction === 'right' ? 'column' : 'row');
  }

  private nodeAttributes(drawn: DrawnNode): AttributeMap {
    const spec = this.specOf(drawn);
    if (!drawn.group)
      return setFields(this.ownAttributes(spec), {
        ordering: spec.ordering,
        ...nodeTraits(spec),
        ...this.geometry.node(drawn, spec),
      });
    const box = this.geometry.node(drawn, { ...spec, shape: 'box', look: {} });
    return setFields(new AttributeMap(), { cluster: true, shape: 'box', style: 'invis', label: '', ...box });
  }

  private addCluster(group: DrawnNode, inherited: AttributeMap, depth: number): void {
    const attributes = this.ownAttributes(this.specOf(group));
    const cluster = group.id.startsWith('cluster') ? undefined : true;
    setFields(attributes, {
      cluster,
      fontname: attributes.get('fontname') || DEFAULT_FONT,
      ...this.geometry.group(group),
    });
    const isInherited = (name: string, value: string): boolean =>
      name !== 'bb' && inherited.get(name) === value && inherited.isHtml(name) === attributes.isHtml(name);
    const own = filtered(attributes, (name, value) => !isInherited(name, value));
    for (const [name, value] of inherited) if (!attributes.has(name) && value !== '') own.set(name, '');
    this.add(depth, `subgraph ${spell(group.id)} {`);
    this.add(depth + 1, `graph ${writeList(own)};`);
    if (this.isWrittenAsNode(group)) this.add(depth + 1, `${spell(group.id)};`);
    for (const member of this.members.get(group.id) ?? []) {
      if (member.group) this.addCluster(member, attributes, depth + 1);
      else this.add(depth + 1, `${spell(member.id)};`);
    }
    this.add(depth, '}');
  }

  private addRanks(): void {
    const drawn = new Set(this.drawing.nodes.filter((node) => !node.group).map(({ id }) => id));
    for (const { kind, nodes } of this.graph.hints.ranks ?? []) {
      const names = nodes.filter((id) => drawn.has(id)).map((id) => `${spell(id)}; `);
      this.add(1, `{ rank=${kind}; ${names.join('')}}`);
    }
  }

  private addEdges(): void {
    const specs = new Map(this.graph.edges.map((edge) => [edge.id, edge]));
    const ids = new EdgeIds();
    for (const drawn of this.drawing.edges) {
      const { id, source, target } = drawn;
      const spec = specs.get(id) ?? edgeSpecOf(drawn);
      const attributes =
        this.isDot && specs.has(id)
          ? withoutSuperseded(spec.attributes)
          : attributesForEdge(spec, this.directed);
      setFields(attributes, {
        id: ids.next(source, target) === id || attributes.has('id') ? undefined : id,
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

function edgeSpecOf({ id, source, target, directed, label, look = {}, invisible }: DrawnEdge): GraphEdge {
  return {
    id,
    source,
    target,
    directed,
    label,
    look,
    invisible,
    attributes: new Map(),
    range: { start: 0, end: 0 },
  };
}
