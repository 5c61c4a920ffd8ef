// One graph with the nodes and edges of both versions, in which those that differ are marked.
import { isDotAttribute } from '../../formats/dot/attributes';
import { CHANGE_KINDS, CHANGE_MARKS } from '../../model/changes';
import type { ChangeKind } from '../../model/drawing';
import type { Attributes, Graph, GraphEdge, GraphNode } from '../../model/graph';
import type { Label } from '../../model/label';
import { append } from '../../model/lists';
import type { Pen } from '../../model/look';
import { measureNode } from '../../render/measure';
import { shortened } from '../lens/derived';
import type { Match } from './match';

/** Each kind has a sign and a line of its own, so that none depends on colour. */
const PENS: Record<ChangeKind, Pen> = {
  added: { strokeWidth: 2.5, dash: undefined },
  removed: { strokeWidth: 1.5, dash: 'dashed' },
  changed: { strokeWidth: 2.5, dash: 'dotted' },
};
const SIGN_SIZE = 14;
const NOTE_SIZE = 11;

export function changeOf({ old, now, details }: Match<unknown>): ChangeKind | undefined {
  if (!old || !now) return old ? 'removed' : 'added';
  return details.length > 0 ? 'changed' : undefined;
}

/** The edges come under the ids that they are to have. */
export function unionOf(
  graph: Graph,
  nodes: readonly Match<GraphNode>[],
  edges: ReadonlyMap<string, Match<GraphEdge>>,
): Graph {
  const kinds = new Set([...nodes, ...edges.values()].map(changeOf));
  const entries = CHANGE_KINDS.filter((kind) => kinds.has(kind)).map((kind) => ({
    text: `${CHANGE_MARKS[kind].sign} ${kind}`,
    color: CHANGE_MARKS[kind].color,
  }));
  // An export writes the looks from the graph, since no file has this one.
  const dataOf = (attributes: Attributes, change?: ChangeKind): Attributes =>
    new Map([
      ...[...attributes].filter(([name]) => graph.format !== 'dot' || !isDotAttribute(name)),
      ...(change ? [['change', change] as const] : []),
    ]);
  const attributed = <T extends GraphNode | GraphEdge>(marked: T, match: Match<T>): T => ({
    ...marked,
    attributes: dataOf(marked.attributes, changeOf(match)),
  });
  return {
    ...graph,
    nodes: groupsFirst(nodes.map((match) => attributed(markedNode(match), match))),
    edges: [...edges].map(([id, match]) => attributed({ ...markedEdge(match), id }, match)),
    attributes: dataOf(graph.attributes),
    legend: entries.length > 0 ? [{ channel: 'color', title: 'changes', entries }] : undefined,
    origin: undefined,
    opened: undefined,
  };
}

function markedNode(match: Match<GraphNode>): GraphNode {
  const [{ old, shown }, change] = [match, changeOf(match)];
  if (!change) return shown;
  const peripheries = shown.look.peripheries === 0 ? 1 : shown.look.peripheries;
  const marked = {
    ...shown,
    label: change === 'removed' ? struck(shown.label) : shown.label,
    outsideLabel: signOf(change, shown.outsideLabel),
    look: { ...shown.look, peripheries, ...penOf(change) },
  };
  if (change !== 'changed' || !old || shown.group) return marked;
  // It must have room for either version's label.
  const [a, b] = [measureNode(old), measureNode(shown)];
  return { ...marked, width: Math.max(a.width, b.width), height: Math.max(a.height, b.height) };
}

function markedEdge(match: Match<GraphEdge>): GraphEdge {
  const [{ old, shown }, change] = [match, changeOf(match)];
  if (!change) return shown;
  const was = change === 'changed' && old?.label?.text !== shown.label?.text ? old?.label?.text : undefined;
  return {
    ...shown,
    label: change === 'removed' && shown.label ? struck(shown.label) : shown.label,
    outsideLabel: signOf(change, was ? { text: `was ${shortened(was)}` } : shown.outsideLabel),
    look: { ...shown.look, colors: undefined, arrowFill: undefined, ...penOf(change) },
  };
}

function penOf(change: ChangeKind): Pen {
  return { ...PENS[change], stroke: CHANGE_MARKS[change].color };
}

function struck(label: Label): Label {
  return { ...label, font: { ...label.font, strike: true } };
}

function signOf(change: ChangeKind, note?: Label): Label {
  const { sign, color } = CHANGE_MARKS[change];
  const font = { color, bold: true, size: note ? NOTE_SIZE : SIGN_SIZE };
  return { text: note ? `${sign} ${note.text}` : sign, font };
}

/** The nodes in their order, each after its group. A removed node whose group is now a plain node has none. */
function groupsFirst(nodes: readonly GraphNode[]): GraphNode[] {
  const groups = new Set(nodes.flatMap(({ id, group }) => (group ? id : [])));
  const [sorted, done] = [[] as GraphNode[], new Set<string | undefined>([undefined])];
  const waiting = new Map<string | undefined, GraphNode[]>();
  for (const node of nodes) {
    const ready = [
      node.parent === undefined || groups.has(node.parent) ? node : { ...node, parent: undefined },
    ];
    for (const next of ready) {
      if (!done.has(next.parent)) append(waiting, next.parent, next);
      else {
        sorted.push(next);
        done.add(next.id);
        for (const member of waiting.get(next.id) ?? []) ready.push(member);
      }
    }
  }
  return sorted;
}
