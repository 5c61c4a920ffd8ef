import { RefusedEdit } from '../../model/edit';
import type { Graph, GraphEdge, GraphNode } from '../../model/graph';
import type { SourceText, TextEdit } from '../../model/source';
import { freshId, type Deletion, type NewNode, type SourceEditor } from '../editor';
import { Columns } from '../network/columns';
import { edgeLabelNames, nodeLabelNames } from '../network/labels';
import { removals } from '../splice';
import { YedEditing } from './edit-yed';
import { Keys } from './keys';
import { tag, type Tag } from './markup';
import { graphsOf } from './read';
import { XmlSplicer } from './splice';
import { childOf, childrenOf, descendantsOf, localName, parseDocument, type XmlElement } from './xml';

export class GraphmlEditor implements SourceEditor {
  private readonly root: XmlElement;
  private readonly top: XmlElement;
  private readonly all: XmlElement[];
  private readonly keys: Keys;
  private readonly splicer: XmlSplicer;
  private readonly yed: YedEditing;
  private readonly prefix: string;

  constructor(
    private readonly source: SourceText,
    private readonly graph: Graph,
  ) {
    this.root = parseDocument(source);
    this.top = graphsOf(this.root, source)[graph.graphIndex];
    this.all = descendantsOf(this.top);
    this.keys = new Keys(this.root, source);
    this.splicer = new XmlSplicer(source.text);
    this.prefix = this.top.name.slice(0, -'graph'.length);
    this.yed = new YedEditing(
      { root: this.root, keys: this.keys, splicer: this.splicer, prefix: this.prefix },
      graph,
    );
  }

  addNode({ id, label, parent }: NewNode): TextEdit[] {
    if (this.named('node').some((node) => node.attributes.id === id))
      throw new RefusedEdit('A node in a closed group has that id.');
    const graph = (parent && childOf(this.elementOf(parent), 'graph')) ?? this.top;
    const graphics = this.yed.newNodeData(label ?? id);
    const own = graphics || label === undefined ? undefined : this.labelData('node', label);
    const node = tag(`${this.prefix}node`, { id }, graphics ?? (own && [own.data]));
    const after =
      childrenOf(graph, 'node').at(-1) ?? childrenOf(graph, 'data').at(-1) ?? childOf(graph, 'desc');
    return [...(own?.declaration ?? []), this.splicer.insert(graph, after, node)];
  }

  connect(source: GraphNode, target: GraphNode): TextEdit[] {
    const ids = new Set(this.named('edge').flatMap((edge) => edge.attributes.id ?? []));
    const id = ids.size > 0 ? freshId('e', ids) : undefined;
    const edge = tag(
      `${this.prefix}edge`,
      { id, source: source.id, target: target.id },
      this.yed.newEdgeData(),
    );
    return [
      this.splicer.insert(this.top, childrenOf(this.top, 'edge').at(-1) ?? childrenOf(this.top).at(-1), edge),
    ];
  }

  setNodeLabel(node: GraphNode, label: string): TextEdit[] {
    const element = this.elementOf(node);
    const shown = node.label.text || node.outsideLabel?.text;
    return this.yed.setLabel(element, shown, label) ?? this.setData(element, label);
  }

  setEdgeLabel(edge: GraphEdge, label: string): TextEdit[] {
    const element = this.elementOf(edge);
    if (localName(element) === 'endpoint') return this.setData(element.parent as XmlElement, label);
    return this.yed.setLabel(element, edge.label?.text, label) ?? this.setData(element, label);
  }

  delete({ nodes, edges }: Deletion): TextEdit[] {
    const starts = new Set([...nodes, ...edges].map((element) => element.range.start));
    const chosen = this.all.filter((element) => starts.has(element.start));
    // The members of a closed group, and their edges, are in the file but not in the graph.
    const ids = new Set(
      chosen
        .flatMap((element) => (localName(element) === 'node' ? descendantsOf(element, 'node') : []))
        .map((node) => node.attributes.id),
    );
    const loose = this.all.filter((element) =>
      ENDS.get(localName(element))?.some((end) => ids.has(element.attributes[end])),
    );
    return removals(this.source.text, [...chosen, ...loose]);
  }

  private named(name: string): XmlElement[] {
    return this.all.filter((element) => localName(element) === name);
  }

  private elementOf({ range }: GraphNode | GraphEdge): XmlElement {
    const element = this.all.find(({ start }) => start === range.start);
    if (!element || localName(element) === 'graph')
      throw new RefusedEdit('This is not written out in the file.');
    return element;
  }

  private labelNames(domain: string): string[] {
    return domain === 'node'
      ? nodeLabelNames(new Columns(this.graph.nodes))
      : edgeLabelNames(new Columns(this.graph.edges));
  }

  private setData(element: XmlElement, label: string): TextEdit[] {
    const domain = localName(element);
    const values = this.keys.valuesOf(element);
    const names = this.labelNames(domain);
    const name = names.find((each) => values.get(each)) ?? names[0] ?? 'label';
    const data = childrenOf(element, 'data').findLast(
      (each) => this.keys.nameOf(each, element) === name && !childOf(each),
    );
    if (data) return [this.splicer.setText(data, label)];
    if (name in element.attributes) return this.splicer.setAttribute(element, name, label);
    const own = this.labelData(domain, label, name);
    const after = childrenOf(element, 'data').at(-1) ?? childOf(element, 'desc');
    return [...own.declaration, this.splicer.insert(element, after, own.data)];
  }

  /** A `<data>` for a label, and its `<key>` if the file has none yet. */
  private labelData(
    domain: string,
    label: string,
    name: string = this.labelNames(domain)[0] ?? 'label',
  ): { data: Tag; declaration: TextEdit[] } {
    const known = this.keys.all.find((key) => key.name === name && [domain, 'all'].includes(key.domain));
    const ids = new Set(this.keys.all.map((key) => key.id));
    const id = known?.id ?? (ids.has(name) ? freshId('d', ids) : name);
    const data = tag(`${this.prefix}data`, { key: id }, label);
    const key = tag(`${this.prefix}key`, { id, for: domain, 'attr.name': name, 'attr.type': 'string' });
    const after = childrenOf(this.root, 'key').at(-1) ?? childOf(this.root, 'desc');
    return { data, declaration: known ? [] : [this.splicer.insert(this.root, after, key)] };
  }
}

const ENDS: ReadonlyMap<string, string[]> = new Map([
  ['node', ['id']],
  ['edge', ['source', 'target']],
  ['endpoint', ['node']],
]);
