import { RefusedEdit } from '../../model/edit';
import type { GraphEdge, GraphNode } from '../../model/graph';
import type { TextEdit } from '../../model/source';
import type { Deletion, NewNode, SourceEditor } from '../editor';
import { webcolaGroups } from './cola-groups';
import { freshEdgeId, labelFields, objectOf, setLabelField, startsOf, type EditContext } from './edit-common';
import { Renumbering } from './edit-indexes';
import { mirrorsOf } from './node-link';
import {
  containerOf,
  EDGE_LISTS,
  edgeEntries,
  endFieldsOf,
  NODE_LISTS,
  nodeEntries,
  NodeNames,
  type EdgeEntry,
  type NodeEntry,
} from './node-link-entries';
import type { JsonSplicer } from './splice';
import { isObject, JsonList, textOf, type Json, type JsonObject } from './value';

export class NodeLinkEditor implements SourceEditor {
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
    this.idField = this.nodes.find((node) => node.idField)?.idField;
    this.home = this.idField === 'key' ? 'attributes' : this.idField === 'v' ? 'value' : undefined;
  }

  addNode({ id, label, parent }: NewNode): TextEdit[] {
    const container = containerOf(this.holder, NODE_LISTS);
    if (!container) throw new RefusedEdit('This file lists only edges, so a node cannot stand alone in it.');
    const leaves = webcolaGroups(this.holder).find((group) => group.start === parent?.range.start);
    const labelled = label === undefined ? {} : { [this.nodeLabelFields()[0]]: label };
    const fields = {
      ...(this.home && label !== undefined ? { [this.home]: labelled } : labelled),
      parent: leaves ? undefined : parent?.id,
    };
    if (isObject(container)) return this.splicer.append(container, fields, id);
    const last = this.nodes.at(-1);
    const ownId =
      last && typeof this.idValue(last) === 'number' && String(Number(id)) === id ? Number(id) : id;
    const isBare = last && !isObject(last.value) && label === undefined && !parent;
    return [
      ...this.splicer.append(container, isBare ? ownId : { [this.idField ?? 'id']: ownId, ...fields }),
      ...(this.adjacency ? this.splicer.append(this.adjacency, []) : []),
      ...(leaves ? this.splicer.appendTo(leaves, 'leaves', this.nodes.length) : []),
    ];
  }

  connect(source: GraphNode, target: GraphNode): TextEdit[] {
    const [from, to] = [source, target].map((node) => this.referenceTo(node));
    if (this.adjacency) {
      const isMirrored = !this.context.graph.directed && source !== target;
      return [...this.addNeighbour(source, to), ...(isMirrored ? this.addNeighbour(target, from) : [])];
    }
    const last = this.edges.at(-1)?.value;
    const [fromField, toField] = endFieldsOf(last) ?? ['source', 'target'];
    const id = isObject(last) && last.has('id') ? freshEdgeId(this.context.graph) : undefined;
    const edge = last instanceof JsonList ? [from, to] : { id, [fromField]: from, [toField]: to };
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
    if (isObject(entry.container)) return this.splicer.set(entry.container, entry.id, { [fields[0]]: label });
    return [this.splicer.replace(entry.range, { id: plain(entry.value), [fields[0]]: label })];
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

  private addNeighbour(node: GraphNode, id: unknown): TextEdit[] {
    const neighbours = this.adjacency?.items[this.entryOf(node)?.index ?? -1];
    if (!(neighbours instanceof JsonList)) throw new RefusedEdit('This node has no list in "adjacency".');
    return this.splicer.append(neighbours, { id });
  }
}

function plain(value: Json | undefined): unknown {
  return value instanceof JsonList
    ? value.items.map(plain)
    : typeof value === 'number'
      ? value
      : textOf(value);
}
