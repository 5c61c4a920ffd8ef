import type { Graph, GraphEdge, GraphNode } from '../../model/graph';
import { areOrthogonal } from '../curves';
import { Columns } from '../network/columns';
import { labelEdges } from '../network/edge-look';
import { labeller } from '../network/node-look';
import { toBoolean } from '../values';
import type { Keys } from './keys';
import { discountRings, restoreEdge, restoreGraph, restoreNode } from './restore-details';
import { restoreTraits } from './traits';
import { childOf, childrenOf, type XmlElement } from './xml';
import { styleDesktopEdge } from './yed-edges';
import { styleLiveEdge } from './yed-live-edges';
import { LiveDocument } from './yed-live-values';
import { styleLiveNode } from './yed-live-nodes';
import { nodeRealizer, Resources, styleDesktopNode } from './yed-nodes';

export interface YedDocument {
  root: XmlElement;
  keys: Keys;
  elements: ReadonlyMap<GraphNode | GraphEdge, XmlElement>;
}

export function isClosedGroup(element: XmlElement, keys: Keys): boolean {
  return (
    element.attributes['yfiles.foldertype'] === 'folder' ||
    toBoolean(keys.data(element, 'Expanded')?.text) === false
  );
}

export function isLiveDocument(keys: Keys): boolean {
  return keys.all.some((key) => key.name === 'NodeGeometry');
}

/** Gives nodes and edges the looks and places that yEd or yEd Live stored. Returns whether the file is theirs. */
export function applyYedGraphics(graph: Graph, { root, keys, elements }: YedDocument): boolean {
  const live = isLiveDocument(keys) ? new LiveDocument(root, keys) : undefined;
  const mayHaveRealizers = keys.all.some((key) => key.name === 'nodegraphics');
  if (!live && !(mayHaveRealizers && graph.nodes.some((node) => nodeRealizer(elements.get(node), keys))))
    return false;

  graph.nodes.forEach(labeller(new Columns(graph.nodes)));
  labelEdges(graph, new Columns(graph.edges));
  const resources = new Resources(childrenOf(childOf(keys.data(root, 'resources')), 'Resource'));
  for (const node of graph.nodes) {
    const element = elements.get(node);
    if (element && live) styleLiveNode(node, element, live);
    else if (element) styleDesktopNode(node, nodeRealizer(element, keys, node.folded), resources);
  }
  graph.nodes.forEach(restoreTraits);
  const isOurs = restoreGraph(graph);
  if (isOurs) graph.nodes.forEach(restoreNode);
  // These were a hyperedge, for which the defaults of nodes and edges do not hold.
  const dropDefaults = (part: GraphNode | GraphEdge): void => {
    const element = elements.get(part);
    if (element) part.attributes = keys.withoutDefaults(part.attributes, element);
  };
  for (const node of graph.nodes) if (node.support) dropDefaults(node);
  const hasPositions = settlePositions(graph);
  const nodes = new Map(graph.nodes.map((node) => [node.id, node]));
  for (const edge of graph.edges) {
    const [element, source, target] = [elements.get(edge), nodes.get(edge.source), nodes.get(edge.target)];
    if (!element || !source || !target) continue;
    if (live)
      styleLiveEdge(
        edge,
        { element, ends: [source, target], endElements: [elements.get(source), elements.get(target)] },
        live,
      );
    const labels = live
      ? []
      : styleDesktopEdge(edge, childOf(keys.data(element, 'edgegraphics')), [source, target]);
    restoreTraits(edge);
    if (source.support || target.support) dropDefaults(edge);
    if (isOurs) restoreEdge(edge, labels, nodes);
  }
  if (isOurs) graph.nodes.forEach(discountRings);
  if (hasPositions && areOrthogonal(graph.edges.flatMap((edge) => edge.route ?? [])))
    graph.hints.edges = 'orthogonal';
  return true;
}

/** Generators put every node at one point and leave the layout to yEd. */
function settlePositions(graph: Graph): boolean {
  const points = graph.nodes.flatMap(({ position, group, width = 0, height = 0 }) =>
    position && !group
      ? [
          {
            centre: `${position.x},${position.y}`,
            corner: `${position.x - width / 2},${position.y - height / 2}`,
          },
        ]
      : [],
  );
  const distinct = Math.min(
    ...(['centre', 'corner'] as const).map((key) => new Set(points.map((point) => point[key])).size),
  );
  const arePlaced =
    distinct * 2 > points.length &&
    distinct * 4 >= graph.nodes.filter((node) => !node.group && !node.support).length;
  if (arePlaced) Object.assign(graph.hints, { style: 'keep', positions: 'exact' });
  for (const node of arePlaced ? [] : graph.nodes) {
    delete node.position;
    delete node.outsideLabelPosition;
    delete node.fixedSize;
  }
  return arePlaced;
}
