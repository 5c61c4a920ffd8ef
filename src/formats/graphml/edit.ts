import type { LookProperty } from '../../model/appearance';
import { RefusedEdit, type EdgeEnd, type Orientation } from '../../model/edit';
import type { Compass, Graph, GraphEdge, GraphNode, Port } from '../../model/graph';
import type { SourceText, TextEdit } from '../../model/source';
import { partitionPoint } from '../binary-search';
import { withEdits } from '../edit-sequence';
import { freshId, type Deletion, type NewNode, type Original, type SourceEditor } from '../editor';
import { Columns } from '../network/columns';
import { edgeLabelNames, nodeLabelNames } from '../network/labels';
import { directionField, lookField, lookValue } from '../network/look-fields';
import { removals } from '../splice';
import { canCopy, copyOf } from './edit-copies';
import { DataEditing } from './edit-data';
import { YedEditing, type XmlDocument } from './edit-yed';
import { clearYedPath, reverseYedPath, setYedLook } from './edit-yed-look';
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
  private readonly data: DataEditing;
  private readonly document: XmlDocument;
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
    this.document = { root: this.root, keys: this.keys, splicer: this.splicer, prefix: this.prefix };
    this.yed = new YedEditing(this.document, graph);
    this.data = new DataEditing(this.document);
  }

  copiesFrom(graph: Graph): boolean {
    return canCopy(this.document, graph);
  }

  addNode({ id, label, parent, members, original }: NewNode): TextEdit[] {
    if (this.named('node').some((node) => node.attributes.id === id))
      throw new RefusedEdit('A node in a closed group has that id.');
    const graph = (parent && childOf(this.elementOf(parent), 'graph')) ?? this.top;
    const copy = original && copyOf(original, this.data, this.prefix);
    const graphics = members ? this.yed.newGroupData(label ?? id) : this.yed.newNodeData(label ?? id);
    const name = this.labelNames('node')[0] ?? 'label';
    const content =
      copy?.content ?? graphics ?? (label === undefined ? [] : [this.data.tag('node', name, label)]);
    const attributes = {
      id,
      ...copy?.attributes,
      ...(members && graphics && { 'yfiles.foldertype': 'group' }),
    };
    return [
      ...this.data.declarations,
      this.splicer.insert(graph, lastNodeOf(graph), tag(`${this.prefix}node`, attributes, content)),
    ];
  }

  connect(source: GraphNode, target: GraphNode, original?: Original): TextEdit[] {
    const ids = new Set(this.named('edge').flatMap((edge) => edge.attributes.id ?? []));
    const id = ids.size > 0 ? freshId('e', ids) : undefined;
    const copy = original && copyOf(original, this.data, this.prefix);
    const attributes = { id, source: source.id, target: target.id, ...copy?.attributes };
    const edge = this.appendEdge(
      tag(`${this.prefix}edge`, attributes, copy?.content ?? this.yed.newEdgeData()),
    );
    return [...this.data.declarations, edge];
  }

  setParent(node: GraphNode, parent: GraphNode | undefined): TextEdit[] {
    const element = this.elementOf(node);
    const holder = parent && this.elementOf(parent);
    const graph = holder ? childOf(holder, 'graph') : this.top;
    const edgedefault = this.top.attributes.edgedefault ?? 'directed';
    const added = graph
      ? this.splicer.insert(graph, lastNodeOf(graph), element)
      : this.splicer.appendAround(
          holder as XmlElement,
          tag(`${this.prefix}graph`, { id: `${parent?.id}:`, edgedefault }),
          element,
        );
    // An edge must be declared in a graph that holds both its ends.
    const ids = new Set(descendantsOf(element, 'node').map(({ attributes }) => attributes.id));
    const edges = this.named('edge').filter(
      (edge) =>
        (ids.has(edge.attributes.source) || ids.has(edge.attributes.target)) &&
        !holds(element, edge) &&
        !holds(edge.parent as XmlElement, holder ?? this.top),
    );
    return [
      ...removals(this.source.text, [element, ...edges]),
      added,
      ...edges.map((edge) => this.appendEdge(edge)),
    ];
  }

  reconnect(edge: GraphEdge, end: EdgeEnd, node: GraphNode, port?: Port): TextEdit[] {
    const [element, holder] = [this.elementOf(edge), this.elementOf(node)];
    const name = port?.name ?? (port?.compass && PORT_NAMES[port.compass]);
    if (edge[end] === node.id && element.attributes[`${end}port`] === name) return [];
    const isDeclared =
      name === undefined || childrenOf(holder, 'port').some(({ attributes }) => attributes.name === name);
    const before = childrenOf(holder).findLast((child) => localName(child) !== 'graph');
    const edits = [
      ...this.splicer.putAttribute(element, end, node.id),
      ...this.splicer.putAttribute(element, `${end}port`, name),
      ...clearYedPath(this.document, element, end === 'source' ? 's' : 't'),
    ].sort((a, b) => a.start - b.start);
    const declaration = isDeclared
      ? []
      : [this.splicer.insert(holder, before, tag(`${this.prefix}port`, { name }))];
    if (holds(element.parent as XmlElement, holder)) return [...edits, ...declaration];
    const moved = this.appendEdge(element);
    const written = withEdits(this.source.text, edits, element.start, element.end);
    return [
      ...removals(this.source.text, [element]),
      { ...moved, text: moved.text.replace(/<[^]*/, () => written) },
      ...declaration,
    ];
  }

  reverse(edge: GraphEdge): TextEdit[] {
    const element = this.elementOf(edge);
    const pairs = Object.entries({
      source: 'target',
      target: 'source',
      sourceport: 'targetport',
      targetport: 'sourceport',
    });
    return [
      ...pairs.flatMap(([name, other]) =>
        this.splicer.putAttribute(element, name, element.attributes[other]),
      ),
      ...reverseYedPath(this.document, element),
    ];
  }

  setLook(elements: readonly (GraphNode | GraphEdge)[], property: LookProperty, value?: string): TextEdit[] {
    const edits = elements.flatMap((each) => {
      const element = this.elementOf(each);
      if (localName(element) === 'endpoint' || localName(element) === 'hyperedge')
        throw new RefusedEdit('This is a part of a hyperedge. Change its style in the text.');
      return (
        setYedLook(this.document, element, property, value) ??
        this.data.set(element, lookField(each, property), value && lookValue(property, value))
      );
    });
    return [...this.data.declarations, ...edits];
  }

  setDirection(direction: Orientation): TextEdit[] {
    const edits = this.data.set(this.top, ...directionField(this.graph, direction));
    return [...this.data.declarations, ...edits];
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
    // An edge may be declared in a group that holds neither of its ends any more.
    const gone = new Set([...chosen, ...loose]);
    const others = this.named('edge').filter(
      (edge) => !gone.has(edge) && chosen.some((outer) => holds(outer, edge)),
    );
    return [...removals(this.source.text, [...gone]), ...others.map((edge) => this.appendEdge(edge))];
  }

  private appendEdge(edge: Tag | XmlElement): TextEdit {
    return this.splicer.insert(
      this.top,
      childrenOf(this.top, 'edge').at(-1) ?? childrenOf(this.top).at(-1),
      edge,
    );
  }

  private named(name: string): XmlElement[] {
    return this.all.filter((element) => localName(element) === name);
  }

  private elementOf({ range }: GraphNode | GraphEdge): XmlElement {
    const element = this.all[partitionPoint(this.all, ({ start }) => start < range.start)];
    if (element?.start !== range.start || localName(element) === 'graph')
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
    const edits = this.data.set(element, name, label);
    return [...this.data.declarations, ...edits];
  }
}

function holds(outer: XmlElement, inner: XmlElement): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** What a new node follows. */
function lastNodeOf(graph: XmlElement): XmlElement | undefined {
  return childrenOf(graph, 'node').at(-1) ?? childrenOf(graph, 'data').at(-1) ?? childOf(graph, 'desc');
}

const PORT_NAMES: Partial<Record<Compass, string>> = { n: 'north', e: 'east', s: 'south', w: 'west' };

const ENDS: ReadonlyMap<string, string[]> = new Map([
  ['node', ['id']],
  ['edge', ['source', 'target']],
  ['endpoint', ['node']],
]);
