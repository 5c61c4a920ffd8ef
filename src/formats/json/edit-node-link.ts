import type { LookProperty } from '../../model/appearance';
import { RefusedEdit, type EdgeEnd, type Orientation } from '../../model/edit';
import type { Graph, GraphEdge, GraphNode, Port } from '../../model/graph';
import type { TextEdit } from '../../model/source';
import { isEdge, type Deletion, type NewNode, type Original, type SourceEditor } from '../editor';
import { lookField, lookValue } from '../network/look-fields';
import { find } from '../selection';
import { webcolaGroups } from './cola-groups';
import { isNetworkx } from './dialects';
import {
  copiedFields,
  freshEdgeId,
  isSameShape,
  labelFields,
  objectOf,
  plain,
  refusePort,
  setLabelField,
  startsOf,
  type EditContext,
} from './edit-common';
import { Renumbering } from './edit-indexes';
import { setDirectionField, setLookField } from './edit-look';
import { mirrorsOf } from './node-link';
import {
  containerOf,
  EDGE_LISTS,
  edgeEntries,
  END_FIELDS,
  endFieldsOf,
  NODE_LISTS,
  nodeEntries,
  NodeNames,
  type EdgeEntry,
  type NodeEntry,
} from './node-link-entries';
import type { JsonSplicer } from './splice';
import { membersOf } from './syntax';
import { isObject, JsonList, type JsonObject } from './value';

const PARENT_FIELDS = ['parent', 'parentId', 'parentNode'];

export class NodeLinkEditor implements SourceEditor {
  readonly listsNeighbours: boolean;
  readonly lacksGroups: boolean;
  private readonly splicer: JsonSplicer;
  private readonly nodes: NodeEntry[];
  private readonly edges: EdgeEntry[];
  private readonly names: NodeNames;
  private readonly adjacency: JsonList | undefined;
  private readonly idField: string | undefined;
  /** graphology keeps all but the key and the ends in "attributes", and graphlib in "value". */
  private readonly home: string | undefined;

  constructor(
    private readonly context: EditContext,
    private readonly holder: JsonObject,
  ) {
    this.splicer = context.splicer;
    this.nodes = nodeEntries(holder, this.splicer.text);
    this.edges = edgeEntries(holder, this.nodes, this.splicer.text);
    this.names = new NodeNames(this.nodes, this.edges);
    this.adjacency = holder.list('adjacency');
    this.lacksGroups = isNetworkx(holder);
    this.listsNeighbours = this.adjacency !== undefined;
    this.idField = this.nodes.find((node) => node.idField)?.idField;
    this.home = this.idField === 'key' ? 'attributes' : this.idField === 'v' ? 'value' : undefined;
  }

  copiesFrom(other: Graph): boolean {
    return isSameShape(this.context, other);
  }

  addNode({ id, label, parent, members, original }: NewNode): TextEdit[] {
    if (members && webcolaGroups(this.holder).length > 0) {
      const index = this.holder.items('groups').length;
      const added = this.splicer.appendTo(this.holder, 'groups', {
        id,
        [this.nodeLabelFields()[0]]: label,
        leaves: [],
      });
      return [
        ...added,
        ...(parent ? this.splicer.appendTo(objectOf(this.context, parent), 'groups', index) : []),
      ];
    }
    const container = containerOf(this.holder, NODE_LISTS);
    if (!container) throw new RefusedEdit('This file lists only edges, so a node cannot stand alone in it.');
    const leaves = webcolaGroups(this.holder).find((group) => group.start === parent?.range.start);
    const copied = copiedFields(original, [
      'id',
      'key',
      '_id',
      ...(this.lacksGroups ? [] : PARENT_FIELDS),
      'index',
      this.idField ?? 'id',
    ]);
    const labelled = label === undefined || original ? {} : { [this.nodeLabelFields()[0]]: label };
    const fields = {
      ...(this.home && label !== undefined ? { [this.home]: labelled } : labelled),
      ...copied,
      parent: leaves ? undefined : parent?.id,
    };
    if (isObject(container)) return this.splicer.append(container, fields, id);
    const last = this.nodes.at(-1);
    const ownId =
      last && typeof this.idValue(last) === 'number' && String(Number(id)) === id ? Number(id) : id;
    const isBare =
      last && !isObject(last.value) && label === undefined && !parent && Object.keys(copied).length === 0;
    return [
      ...this.splicer.append(container, isBare ? ownId : { [this.idField ?? 'id']: ownId, ...fields }),
      ...(this.adjacency ? this.splicer.append(this.adjacency, []) : []),
      ...(leaves ? this.splicer.appendTo(leaves, 'leaves', this.nodes.length) : []),
    ];
  }

  connect(source: GraphNode, target: GraphNode, original?: Original): TextEdit[] {
    const copied = copiedFields(original, ['id', 'key', 'index', ...END_FIELDS.flat()]);
    const [from, to] = [source, target].map((node) => this.referenceTo(node));
    if (this.adjacency) {
      const isMirrored = !this.context.graph.directed && source !== target;
      return [
        ...this.addNeighbour(source, { ...copied, id: to }),
        ...(isMirrored ? this.addNeighbour(target, { ...copied, id: from }) : []),
      ];
    }
    const last = this.edges.at(-1)?.value;
    const [fromField, toField] = endFieldsOf(last) ?? ['source', 'target'];
    const id = isObject(last) && last.has('id') ? freshEdgeId(this.context.graph) : undefined;
    const edge = last instanceof JsonList ? [from, to] : { id, [fromField]: from, [toField]: to, ...copied };
    const container = containerOf(this.holder, EDGE_LISTS);
    if (!container) return this.splicer.set(this.holder, 'edges', [edge]);
    return this.splicer.append(
      container,
      edge,
      isObject(container) ? freshEdgeId(this.context.graph) : undefined,
    );
  }

  setNodeLabel(node: GraphNode, label: string): TextEdit[] {
    const entry = this.entryOf(node);
    if (!entry && !node.group)
      throw new RefusedEdit('This file lists only edges, so its nodes have no labels.');
    const fields = this.nodeLabelFields();
    if (!entry) return setLabelField(this.splicer, objectOf(this.context, node), fields, label);
    if (isObject(entry.value)) return setLabelField(this.splicer, entry.value, fields, label, this.home);
    return this.expand(node, { [fields[0]]: label });
  }

  setEdgeLabel(edge: GraphEdge, label: string): TextEdit[] {
    const fields = labelFields(this.context.graph, 'edges');
    const entries = this.entriesOf([edge]);
    if (entries.length === 0) return setLabelField(this.splicer, objectOf(this.context, edge), fields, label);
    return entries.flatMap(({ value }) => {
      if (isObject(value)) return setLabelField(this.splicer, value, fields, label, this.home);
      throw new RefusedEdit('This edge is written as a bare pair, which has no room for a label.');
    });
  }

  setParent(node: GraphNode, parent: GraphNode | undefined): TextEdit[] {
    const groups = webcolaGroups(this.holder);
    const entry = this.entryOf(node);
    if (groups.length === 0) {
      const id = parent && this.entryOf(parent);
      const value = id ? this.idValue(id) : parent?.id;
      const name =
        PARENT_FIELDS.find((field) =>
          this.nodes.some((each) => isObject(each.value) && each.value.has(field)),
        ) ?? 'parent';
      if (!entry || !isObject(entry.value)) return this.expand(node, { [name]: value });
      return value === undefined
        ? this.splicer.unset(entry.value, ...PARENT_FIELDS)
        : this.splicer.set(entry.value, entry.value.has('parent') ? 'parent' : name, value);
    }
    const [name, index] = entry
      ? ['leaves', entry.index]
      : ['groups', groups.findIndex(({ start }) => start === node.range.start)];
    const listed = groups
      .flatMap((group) => group.list(name) ?? [])
      .flatMap((list) =>
        membersOf(this.splicer.text, list).filter((_, at) => Number(list.items[at]) === index),
      );
    return [
      ...this.splicer.remove(
        this.context.root,
        listed.map(({ start }) => start),
      ),
      ...(parent ? this.splicer.appendTo(objectOf(this.context, parent), name, index) : []),
    ];
  }

  reconnect(edge: GraphEdge, end: EdgeEnd, node: GraphNode, port?: Port): TextEdit[] {
    refusePort(port);
    if (edge[end] === node.id) return [];
    if (this.adjacency) return this.relist({ ...edge, [end]: node.id });
    const [{ value }] = this.entriesOf([edge]);
    const [side, reference] = [end === 'source' ? 0 : 1, this.referenceTo(node)];
    if (isObject(value)) return this.splicer.set(value, endFieldsOf(value)?.[side] ?? end, reference);
    return [this.splicer.replace(membersOf(this.splicer.text, value as JsonList)[side], reference)];
  }

  reverse(edge: GraphEdge): TextEdit[] {
    if (this.adjacency)
      return edge.directed ? this.relist({ ...edge, source: edge.target, target: edge.source }) : [];
    const [{ value }] = this.entriesOf([edge]);
    if (isObject(value)) return this.splicer.swap(value, ...(endFieldsOf(value) ?? END_FIELDS[0]));
    const [from, to] = membersOf(this.splicer.text, value as JsonList);
    return this.splicer.exchange(from, to);
  }

  setLook(elements: readonly (GraphNode | GraphEdge)[], property: LookProperty, value?: string): TextEdit[] {
    const values = new Map([...this.nodes, ...this.edges].map((entry) => [entry.range.start, entry.value]));
    return elements.flatMap((element) => {
      const object = values.has(element.range.start)
        ? values.get(element.range.start)
        : objectOf(this.context, element);
      const isOwn = isEdge(element) || element.group || this.nodes.length > 0;
      if (isObject(object) && isOwn)
        return setLookField(this.context, object, element, [property, value], this.home);
      if (isEdge(element))
        throw new RefusedEdit('This edge is written as a bare pair, which has no room for a style.');
      return value === undefined
        ? []
        : this.expand(element, { [lookField(element, property)]: lookValue(property, value) });
    });
  }

  setDirection(direction: Orientation): TextEdit[] {
    return setDirectionField(this.context, this.holder.object('graph') ?? this.holder, direction, this.home);
  }

  delete(deletion: Deletion): TextEdit[] {
    const ids = new Set(deletion.nodes.map((node) => node.id));
    const nodes = this.nodes.filter((node) => ids.has(node.id));
    const edges = new Set(this.entriesOf(deletion.edges));
    const renumbering = new Renumbering(
      this.splicer,
      nodes.map((node) => node.index),
    );
    if (this.adjacency) renumbering.removeItems(this.adjacency);
    else if (this.names.byIndex)
      for (const edge of this.edges) if (!edges.has(edge)) renumbering.renumberEnds(edge);
    renumbering.renumberGroupsAndConstraints(
      this.holder,
      new Set(deletion.nodes.map((node) => node.range.start)),
    );
    const starts = [...nodes, ...edges].map((entry) => entry.range.start);
    const removed = [...startsOf(this.context, deletion), ...starts, ...renumbering.removed];
    return [...this.splicer.remove(this.context.root, removed), ...renumbering.edits];
  }

  /** Gives fields to a node that is written as a bare name. */
  private expand(node: GraphNode, fields: object): TextEdit[] {
    const entry = this.entryOf(node);
    if (!entry)
      throw new RefusedEdit('This node is not listed in the file, so there is no place to say this of it.');
    if (isObject(entry.container)) return this.splicer.set(entry.container, entry.id, fields);
    return [this.splicer.replace(entry.range, { id: plain(entry.value), ...fields })];
  }

  /** In an adjacency list, an edge with other ends stands under other nodes. */
  private relist(edge: GraphEdge): TextEdit[] {
    const [old, nodes] = [this.entriesOf([edge]), this.context.graph.nodes];
    const [source, target] = [find(nodes, edge.source), find(nodes, edge.target)];
    const fields = isObject(old[0].value) ? (plain(old[0].value) as object) : {};
    const pairs = [[source, target], ...(edge.directed || source === target ? [] : [[target, source]])];
    const added = pairs.flatMap(([from, to]) => {
      const entry = { ...fields, id: this.referenceTo(to) };
      const index = old.findIndex((each) => each.from === from.id);
      return index < 0
        ? this.addNeighbour(from, entry)
        : this.splicer.replace(old.splice(index, 1)[0].range, entry);
    });
    return [
      ...added,
      ...this.splicer.remove(
        this.context.root,
        old.map(({ range }) => range.start),
      ),
    ];
  }

  /** The id must stay, since edges and the arrangement refer to it. */
  private nodeLabelFields(): string[] {
    const fields = labelFields(this.context.graph, 'nodes');
    const own = fields.indexOf(this.idField ?? '');
    if (own !== 0) return own < 0 ? fields : fields.slice(0, own);
    if (fields.includes('label'))
      throw new RefusedEdit(`Here "${this.idField}" is also the id. Change it in the text.`);
    return ['label'];
  }

  private entryOf({ id }: GraphNode): NodeEntry | undefined {
    return this.nodes.find((node) => node.id === id);
  }

  /** With their mirrors in an adjacency list. */
  private entriesOf(edges: readonly GraphEdge[]): EdgeEntry[] {
    const starts = new Set(edges.map((edge) => edge.range.start));
    const mirrors = mirrorsOf(this.adjacency && !this.context.graph.directed ? this.edges : []);
    return this.edges
      .filter((edge) => starts.has(edge.range.start))
      .flatMap((edge) => [edge, mirrors.get(edge) ?? []].flat());
  }

  private idValue({ value, idField, id, container }: NodeEntry): unknown {
    if (isObject(container)) return id;
    return plain(isObject(value) ? (idField === undefined ? id : value.get(idField)) : value);
  }

  private referenceTo(node: GraphNode): unknown {
    const entry = this.entryOf(node);
    if (!entry && node.group) throw new RefusedEdit('In this file an edge cannot end at a group.');
    if (!entry) return node.id;
    if (this.names.byIndex && !this.adjacency) return entry.index;
    return this.names.aliasOf(node.id) ?? this.idValue(entry);
  }

  private addNeighbour(node: GraphNode, entry: unknown): TextEdit[] {
    const neighbours = this.adjacency?.items[this.entryOf(node)?.index ?? -1];
    if (!(neighbours instanceof JsonList)) throw new RefusedEdit('This node has no list in "adjacency".');
    return this.splicer.append(neighbours, entry);
  }
}
