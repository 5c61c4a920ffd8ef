import { RefusedEdit } from '../../model/edit';
import type { Graph, GraphEdge, GraphNode } from '../../model/graph';
import type { SourceText, TextEdit } from '../../model/source';
import type { Original, SourceEditor } from '../editor';
import { elementLists, type ElementLists } from './cyjs';
import { canvasEditor } from './edit-canvas';
import {
  copiedFields,
  deleter,
  freshEdgeId,
  isSameShape,
  labelFields,
  objectOf,
  refusePort,
  setField,
  setLabelField,
  type EditContext,
} from './edit-common';
import { elkEditor } from './edit-elk';
import { setCytoscapeLook, setDirectionField } from './edit-look';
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
  const context = { splicer, root, shape, graph };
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

function cytoscapeEditor(context: EditContext, { holder, nodes }: ElementLists): SourceEditor {
  const { splicer, graph } = context;
  const add = (group: 'nodes' | 'edges', data: object, original?: Original): TextEdit[] => {
    const element = {
      data: { ...data, ...copiedFields(original, ['id', 'parent', 'source', 'target'], 'data') },
      ...copiedFields(original, ['data', 'group', 'selected']),
    };
    if (holder) return splicer.appendTo(holder, group, element);
    const [first] = nodes?.items ?? [];
    return nodes
      ? splicer.append(nodes, isObject(first) && first.has('group') ? { group, ...element } : element)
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
  const dataOf = (element: GraphNode | GraphEdge): JsonObject =>
    objectOf(context, element).object('data') as JsonObject;
  return {
    addNode: ({ id, label, parent, original }) =>
      add(
        'nodes',
        { id, [labelFields(graph, 'nodes')[0]]: original ? undefined : label, parent: parent?.id },
        original,
      ),
    connect: (source, target, original) =>
      add('edges', { id: freshEdgeId(graph), source: source.id, target: target.id }, original),
    setParent: (node, parent) => setField(splicer, dataOf(node), 'parent', parent?.id),
    reconnect: (edge, end, node, port) => {
      refusePort(port);
      return splicer.set(dataOf(edge), end, node.id);
    },
    reverse: (edge) => splicer.swap(dataOf(edge), 'source', 'target'),
    setLook: (elements, property, value) =>
      elements.flatMap((element) => setCytoscapeLook(context, element, property, value)),
    setDirection: (direction) => setDirectionField(context, context.root as JsonObject, direction, 'data'),
    copiesFrom: (other) => isSameShape(context, other),
    setNodeLabel: (node, label) => setLabel(node, 'nodes', label),
    setEdgeLabel: (edge, label) => setLabel(edge, 'edges', label),
    delete: deleter(context),
  };
}
