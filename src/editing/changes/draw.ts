// Draws two versions of a graph in one layout.
import type { LayoutOptions } from '../../layout/options';
import type { Arrangement } from '../../model/arrangement';
import type { Change, Comparison } from '../../model/changes';
import type { Drawing, DrawnEdge, DrawnLabel, DrawnNode } from '../../model/drawing';
import type { Graph, GraphEdge, GraphNode } from '../../model/graph';
import type { Label } from '../../model/label';
import { InputError } from '../../model/source';
import { measureLabel } from '../../render/measure';
import { idMaker, nameOf } from '../lens/derived';
import { show } from '../lens/show';
import { layOutAsStored } from '../lens/stored';
import { graphDetails, matchEdges, matchNodes, type Match } from './match';
import { changeOf, unionOf } from './union';

/** It has no graph if the file did not exist. */
export interface Revision {
  graph?: Graph;
  sidecar?: Arrangement;
}

export interface DrawnChanges extends Comparison {
  graph: Graph;
  drawing: Drawing;
}

interface Matches {
  nodes: Map<string, Match<GraphNode>>;
  edges: Map<string, Match<GraphEdge>>;
}

export function drawChanges(first: Revision, second: Revision, options: LayoutOptions): DrawnChanges {
  const any = second.graph ?? first.graph;
  if (!any) throw new InputError('Neither version holds a graph.', 1, 1);
  // Groups are open, so that no change is hidden.
  const [old, now] = [first, second].map(({ graph }) =>
    graph ? show(graph, { lens: { opensClosed: true } }).graph : { ...any, nodes: [], edges: [] },
  );
  const newId = idMaker(now.edges);
  const matches: Matches = {
    nodes: new Map(matchNodes(old, now).map((match) => [match.shown.id, match])),
    edges: new Map(matchEdges(old, now).map((match) => [match.now?.id ?? newId(match.shown.id), match])),
  };
  const graph = unionOf(now, [...matches.nodes.values()], matches.edges);
  const plain = layOutAsStored(graph, options, startOf(first.sidecar, second.sidecar)).drawing;
  const marked = <T extends { id: string }>(items: T[], all: Map<string, Match<unknown>>): T[] =>
    items.map((item) => {
      const match = all.get(item.id);
      const change = match && changeOf(match);
      return change ? { ...item, change } : item;
    });
  const drawing = {
    ...plain,
    nodes: marked(plain.nodes, matches.nodes),
    edges: marked(plain.edges, matches.edges),
  };
  const details = graphDetails(old, now);
  const own: Change[] = [{ change: 'changed', kind: 'graph', id: '', name: 'The graph', details }];
  return {
    graph,
    drawing,
    changes: [...listOf(matches), ...(details.length > 0 ? own : [])],
    before: sideOf(plain, matches, 'old'),
    after: sideOf(plain, matches, 'now'),
  };
}

/** The newer arrangement, in which what was removed has its old place back if the hand gave it one. */
function startOf(old?: Arrangement, now: Arrangement | undefined = old): Arrangement | undefined {
  if (!now) return undefined;
  const known = new Set(now.nodes.map(({ id }) => id));
  const gone = (old?.nodes ?? []).filter(({ id, placed }) => placed && !known.has(id));
  return {
    ...now,
    folds: undefined,
    nodes: [...now.nodes, ...gone.map((node) => ({ ...node, absent: true }))],
  };
}

function listOf({ nodes, edges }: Matches): Change[] {
  const named = (id: string): string => {
    const node = nodes.get(id)?.shown;
    return node && node.label.content?.kind !== 'record' && node.label.content?.kind !== 'table'
      ? nameOf(node)
      : id;
  };
  const entry = (kind: Change['kind'], id: string, match: Match<unknown>, name: () => string): Change[] => {
    const change = changeOf(match);
    return change ? [{ change, kind, id, name: name(), details: match.details }] : [];
  };
  const edgeName = ({ source, target, directed }: GraphEdge): string =>
    `${named(source)} ${directed ? '→' : '–'} ${named(target)}`;
  return [
    ...[...nodes].flatMap(([id, match]) => entry('node', id, match, () => named(id))),
    ...[...edges].flatMap(([id, match]) => entry('edge', id, match, () => edgeName(match.shown))),
  ];
}

/** One version with its own labels and looks, at the places that the two share. */
function sideOf(drawing: Drawing, matches: Matches, side: 'old' | 'now'): Drawing {
  const nodes = drawing.nodes.flatMap((drawn): DrawnNode[] => {
    const node = matches.nodes.get(drawn.id)?.[side];
    if (!node) return [];
    const { shape, look, invisible } = node;
    const { text: label, content, font } = node.label;
    const parent =
      drawn.parent !== undefined && matches.nodes.get(drawn.parent)?.[side] ? drawn.parent : undefined;
    const outsideLabel = labelAt(node.outsideLabel, drawn.outsideLabel);
    return [{ ...drawn, shape, look, invisible, label, content, font, parent, outsideLabel }];
  });
  const edges = drawing.edges.flatMap((drawn): DrawnEdge[] => {
    const edge = matches.edges.get(drawn.id)?.[side];
    if (!edge) return [];
    const { look, directed, invisible } = edge;
    const labels = {
      label: labelAt(edge.label, drawn.label ?? drawn.outsideLabel),
      outsideLabel: labelAt(edge.outsideLabel, drawn.outsideLabel),
      sourceLabel: labelAt(edge.sourceLabel, drawn.sourceLabel),
      targetLabel: labelAt(edge.targetLabel, drawn.targetLabel),
    };
    return [{ ...drawn, look, directed, invisible, ...labels }];
  });
  return { ...drawing, nodes, edges, legend: undefined };
}

function labelAt(label?: Label, place?: DrawnLabel): DrawnLabel | undefined {
  return label && place && { ...label, x: place.x, y: place.y, ...measureLabel(label) };
}
