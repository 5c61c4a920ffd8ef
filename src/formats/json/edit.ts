import { RefusedEdit } from '../../model/edit';
import { boundsOf, emptyBounds, extendByBox } from '../../model/geometry';
import type { Graph, GraphEdge, GraphNode } from '../../model/graph';
import type { SourceText, TextEdit } from '../../model/source';
import type { Deletion, SourceEditor } from '../editor';
import { elementLists, type ElementLists } from './cyjs';
import { freshEdgeId, labelFields, objectOf, setLabelField, startsOf, type EditContext } from './edit-common';
import { NodeLinkEditor } from './edit-node-link';
import { nodeLinkHolder } from './node-link';
import { graphsIn } from './read';
import { JsonSplicer } from './splice';
import { LinesSplicer } from './splice-lines';
import { isObject, JsonLines, type JsonObject } from './value';

export function jsonEditor(source: SourceText, graph: Graph): SourceEditor {
  const { shape, root } = graphsIn(source)[graph.graphIndex];
  const splicer =
    root instanceof JsonLines ? new LinesSplicer(source.text, root) : new JsonSplicer(source.text);
  const context = { splicer, root, graph };
  const [lists, holder] = [elementLists(root), nodeLinkHolder(root)];
  if (shape === 'cytoscape' && lists) return cytoscapeEditor(context, lists);
  if (shape === 'canvas' && isObject(root)) return canvasEditor(context, root);
  if (shape === 'elk' && isObject(root)) return elkEditor(context, root);
  if (shape === 'nodeLink' && holder) return new NodeLinkEditor(context, holder);
  if (shape === 'tree')
    throw new RefusedEdit('In this file the edges are the nesting. Change it in the text.');
  if (shape === 'neo4j') throw new RefusedEdit('This file is the result of a query. Change it in the text.');
  const kind = shape === 'graphviz' ? "Graphviz's output" : 'an exported drawing';
  throw new RefusedEdit(`This file is ${kind}. Change the graph that it was made from.`);
}

function deleter(context: EditContext): (deletion: Deletion) => TextEdit[] {
  return (deletion) => context.splicer.remove(context.root, startsOf(context, deletion));
}

function cytoscapeEditor(context: EditContext, { holder, nodes }: ElementLists): SourceEditor {
  const { splicer, graph } = context;
  const add = (group: 'nodes' | 'edges', data: object): TextEdit[] => {
    if (holder) return splicer.appendTo(holder, group, { data });
    const [first] = nodes?.items ?? [];
    return nodes
      ? splicer.append(nodes, isObject(first) && first.has('group') ? { group, data } : { data })
      : [];
  };
  const setLabel = (element: GraphNode | GraphEdge, of: 'nodes' | 'edges', label: string): TextEdit[] => {
    const object = objectOf(context, element);
    const shown = element.attributes.get('label');
    // The stylesheet may take the label from any field.
    const fields = (object.object('data')?.entries() ?? []).filter(
      ([name, value]) => name !== 'id' && value === shown,
    );
    const isMapped = shown !== undefined && object.object('data')?.text('label') !== shown;
    if (isMapped && fields.length === 0)
      throw new RefusedEdit("This label comes from the file's stylesheet.");
    return setLabelField(splicer, object, isMapped ? [fields[0][0]] : labelFields(graph, of), label, 'data');
  };
  return {
    addNode: ({ id, label, parent }) =>
      add('nodes', { id, [labelFields(graph, 'nodes')[0]]: label, parent: parent?.id }),
    connect: (source, target) =>
      add('edges', { id: freshEdgeId(graph), source: source.id, target: target.id }),
    setNodeLabel: (node, label) => setLabel(node, 'nodes', label),
    setEdgeLabel: (edge, label) => setLabel(edge, 'edges', label),
    delete: deleter(context),
  };
}

function elkEditor(context: EditContext, root: JsonObject): SourceEditor {
  const { splicer, graph } = context;
  const setLabel = (element: GraphNode | GraphEdge, text: string): TextEdit[] => {
    const object = objectOf(context, element);
    const labels = object.objects('labels').filter((label) => label.has('text'));
    if (labels.length === 0) return splicer.appendTo(object, 'labels', { text });
    // Several labels are shown as one, a line each.
    const lines = text.split('\n');
    const last = Math.min(labels.length, lines.length) - 1;
    return [
      ...labels
        .slice(0, last + 1)
        .flatMap((label, i) =>
          splicer.set(label, 'text', i < last ? lines[i] : lines.slice(last).join('\n')),
        ),
      ...splicer.remove(
        object,
        labels.slice(last + 1).map((label) => label.start),
      ),
    ];
  };
  return {
    addNode: ({ id, label, parent }) =>
      splicer.appendTo(parent ? objectOf(context, parent) : root, 'children', {
        id,
        width: 30,
        height: 30,
        labels: label === undefined ? undefined : [{ text: label }],
      }),
    connect: (source, target) =>
      splicer.appendTo(root, 'edges', { id: freshEdgeId(graph), sources: [source.id], targets: [target.id] }),
    setNodeLabel: setLabel,
    setEdgeLabel: setLabel,
    delete: deleter(context),
  };
}

const CARD = { width: 200, height: 60 };
const CARD_GAP = 40;

function canvasEditor(context: EditContext, root: JsonObject): SourceEditor {
  const { splicer, graph } = context;
  return {
    addNode: ({ id, label, parent }) =>
      splicer.appendTo(root, 'nodes', { id, type: 'text', text: label ?? id, ...roomForCard(graph, parent) }),
    connect: (source, target) =>
      splicer.appendTo(root, 'edges', { id: freshEdgeId(graph), fromNode: source.id, toNode: target.id }),
    setNodeLabel: (node, label) => {
      const card = objectOf(context, node);
      if (card.has('file') || card.has('url'))
        throw new RefusedEdit('This card shows a file or a link, and has no label.');
      return splicer.set(card, node.group ? 'label' : 'text', label);
    },
    setEdgeLabel: (edge, label) => splicer.set(objectOf(context, edge), 'label', label),
    delete: deleter(context),
  };
}

/** A card must have a box, and it is the box that puts it in a group or outside all. */
function roomForCard(graph: Graph, parent: GraphNode | undefined): object {
  if (parent?.position) {
    const size = { width: parent.width ?? 0, height: parent.height ?? 0 };
    const { left, bottom } = boundsOf({ ...parent.position, ...size });
    const [width, height] = [Math.min(CARD.width, size.width >> 1), Math.min(CARD.height, size.height >> 1)];
    return { x: Math.ceil(left), y: Math.floor(bottom - height), width, height };
  }
  const bounds = emptyBounds();
  for (const { position, width = 0, height = 0 } of graph.nodes)
    if (position) extendByBox(bounds, { ...position, width, height });
  const isEmpty = bounds.left > bounds.right;
  return {
    x: isEmpty ? 0 : Math.round(bounds.left),
    y: isEmpty ? 0 : Math.round(bounds.bottom + CARD_GAP),
    ...CARD,
  };
}
