import { counted } from '../../analysis/network/wording';
import { withoutGaps } from '../../formats/values';
import type { Graph, GraphEdge, GraphNode } from '../../model/graph';
import { append } from '../../model/lists';
import { spellingOf } from '../../model/respell';
import { alphaOf } from '../../render/contrast';
import { isPlain, nameOf, NO_SOURCE, withNodes } from './derived';
import { mergedEdges } from './merge-edges';

const DETAIL_FONT = { size: 11 };
const MAX_MERGED_WIDTH = 4;

/** For each node in a folded group, and for that group itself, the outermost folded group round it. */
export function hidingPlaces(graph: Graph, folded: readonly string[] = []): Map<string, string> {
  const hiddenIn = new Map<string, string>();
  const wanted = new Set(folded.length > 0 ? folded.map(spellingOf(graph.nodes)) : []);
  for (const { id, parent, group } of wanted.size > 0 ? graph.nodes : []) {
    const outer = parent === undefined ? undefined : hiddenIn.get(parent);
    if (outer !== undefined || (group && wanted.has(id))) hiddenIn.set(id, outer ?? id);
  }
  return hiddenIn;
}

/** Each folded group becomes a node with the group's id. */
export function withFolds(graph: Graph, hiddenIn: ReadonlyMap<string, string>): Graph {
  if (hiddenIn.size === 0) return graph;
  const members = new Map<string | undefined, GraphNode[]>();
  for (const node of graph.nodes) if (isPlain(node)) append(members, hiddenIn.get(node.id), node);
  const isColored = graph.legend?.some(({ channel }) => channel === 'color') ?? false;
  const nodes = graph.nodes.flatMap((node) => {
    const place = hiddenIn.get(node.id);
    if (place === undefined) return [node];
    return place === node.id ? [foldedNode(node, members.get(place) ?? [], isColored)] : [];
  });
  const opened = graph.opened ?? graph;
  const marked = opened.nodes.map((node) =>
    hiddenIn.get(node.id) === node.id ? { ...node, folded: true } : node,
  );
  return {
    ...withNodes(graph, nodes, mergedEdges(graph.edges, hiddenIn, withCount)),
    opened: { ...opened, nodes: marked },
  };
}

function common<T>(values: readonly T[]): T | undefined {
  return values.every((value) => value === values[0]) ? values[0] : undefined;
}

/** Where colours stand for values, it has a colour only if all its members have that one. */
function foldedNode(group: GraphNode, members: readonly GraphNode[], isColored: boolean): GraphNode {
  const { id, parent, range, look, label } = group;
  const [name, count] = [
    nameOf({ ...group, id: id.replace(/^cluster_(?=\D)/, '') }),
    counted(members.length, 'node'),
  ];
  const lines = [{ runs: [{ text: name }] }, { runs: [{ text: count, font: DETAIL_FONT }] }];
  const fill = isColored ? common(members.map((node) => node.look.fill)) : look.fill;
  const stroke = look.stroke !== undefined && alphaOf(look.stroke) > 0 ? look.stroke : undefined;
  const font = withoutGaps({
    family: label.font?.family,
    color: fill === look.fill ? label.font?.color : undefined,
  });
  return {
    ...NO_SOURCE,
    ...withoutGaps({ id, parent, range }),
    folded: true,
    shape: 'folder',
    label: { text: `${name}\n${count}`, content: { kind: 'text', lines }, font },
    look: withoutGaps({ fill, stroke, link: look.link, margin: { x: 12, y: 9 } }),
  };
}

/** An edge that is alone stays itself, with its look and its label, and can still be edited. */
function withCount(edges: readonly GraphEdge[], bundle: GraphEdge): GraphEdge {
  if (edges.length === 1) return edges[0];
  const shared = <Key extends keyof GraphEdge['look']>(key: Key): GraphEdge['look'][Key] =>
    common(edges.map(({ look }) => look[key]));
  const look = withoutGaps({
    ...bundle.look,
    strokeWidth: Math.min(MAX_MERGED_WIDTH, bundle.look.strokeWidth ?? 1),
    stroke: shared('stroke'),
    dash: shared('dash'),
    sourceArrow: shared('sourceArrow'),
    targetArrow: shared('targetArrow'),
  });
  return { ...bundle, look, label: { text: edges.length.toLocaleString('en'), font: DETAIL_FONT } };
}
