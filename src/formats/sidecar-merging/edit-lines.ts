// One drag moves neighbours and reroutes edges, so two branches that rewrote those lines would mostly conflict in git.
// An edit is therefore one new line, before that of the node that was dragged, and it overrules the lines that it outdates.
import type { ArrangedEdge, ArrangedNode } from '../../model/arrangement';
import { equal } from '../../model/equal';
import { distance } from '../../model/geometry';
import { endsOf, type Ends } from './misfits';

/** Beyond both of these, the edits are worked into the other lines. */
const MAX_EDITS_LENGTH = 64 * 1024;
const MAX_EDITS_SHARE = 2;
const HAND_FLAGS = ['placed', 'pinned', 'resized', 'shaped', 'labelMoved'] as const;

export interface Removal {
  id: string;
  gone: true;
}

/** `hand` rises with each change by hand, and outranks the order of the edits, which two branches do not share. */
type Entry<T> = (T | Removal) & { hand?: number };
type RoutedEdge = ArrangedEdge & { ends?: Ends };

export interface EditLine extends ArrangedNode {
  hand?: number;
  edit: number;
  /** Of the whole picture after it. */
  checksum: string;
  nodes: Entry<ArrangedNode>[];
  edges: Entry<RoutedEdge>[];
}

export interface Lines {
  nodes: readonly (ArrangedNode | EditLine)[];
  edges: readonly ArrangedEdge[];
}

/** What holds for a node or edge. `value` is absent if it was removed. */
export interface Latest<T> {
  value?: T;
  hand: number;
  origin?: EditLine;
}

export interface Resolved {
  nodes: Map<string, Latest<ArrangedNode>>;
  edges: Map<string, Latest<RoutedEdge>>;
  /** No edit made this picture, so git has put those of several branches together. */
  isMerged: boolean;
}

export function isEditLine(line: object): line is EditLine {
  return 'edit' in line;
}

export function resolveLines(lines: Lines): Resolved {
  const edits = lines.nodes.filter(isEditLine).sort((a, b) => a.edit - b.edit || compareIds(a, b));
  const first = lines.nodes.filter((line) => !isEditLine(line));
  const [nodes, edges] = [asLatest(first), asLatest(withEnds(lines.edges, first))];
  for (const origin of edits) {
    const own = { ...origin, edit: undefined, checksum: undefined, nodes: undefined, edges: undefined };
    overrule(nodes, [own, ...origin.nodes], origin);
    overrule(edges, origin.edges, origin);
  }
  const last = edits.at(-1);
  const isMerged = last !== undefined && last.checksum !== checksumOf(valuesOf(nodes), valuesOf(edges));
  return { nodes, edges, isMerged };
}

export function valuesOf<T extends { id: string }>(latest: Map<string, Latest<T>>): T[] {
  return [...latest.values()].flatMap(({ value }) => value ?? []).sort(compareIds);
}

/** The lines with one more edit, which leads to `picture`. It takes in the same node's earlier edit. */
export function withEditLine(lines: Lines, picture: Lines): Lines {
  const old = resolveLines(lines);
  const routed = withEnds(picture.edges, picture.nodes);
  const [nodes, edges] = [changesTo(old.nodes, picture.nodes), changesTo(old.edges, routed)];
  if (nodes.length + edges.length === 0 && !old.isMerged) return lines;
  const owner = ownerOf(old, picture, nodes, edges);
  if (!owner) return picture;
  const edits = lines.nodes.filter(isEditLine);
  const earlier = edits.filter(({ id }) => id === owner.id);
  const moved = entriesOf(old.nodes, nodes, earlier, (node, before) => {
    // The nodes of a selection move about as far as the one that is dragged, and those that it pushes move less.
    const isDragged = node.placed && 2 * wayOf(node, before) >= wayOf(owner, old.nodes.get(owner.id)?.value);
    return hasOtherFlags(node, before) || (node.placed && node === owner) ? 2 : Number(isDragged === true);
  });
  const edit: EditLine = {
    ...owner,
    hand: (moved.find(({ id }) => id === owner.id) ?? old.nodes.get(owner.id))?.hand || undefined,
    edit: 1 + Math.max(0, ...edits.map((line) => line.edit)),
    checksum: checksumOf(picture.nodes, routed),
    nodes: moved.filter(({ id }) => id !== owner.id),
    edges: entriesOf(old.edges, edges, earlier, (edge, before) => Number(isHandWork(edge, before))),
  };
  const kept = [edit, ...edits.filter((line) => !earlier.includes(line))];
  const room = Math.max(MAX_EDITS_LENGTH, MAX_EDITS_SHARE * JSON.stringify(picture).length);
  if (JSON.stringify(kept).length > room) return picture;
  const first = lines.nodes.filter((line) => !isEditLine(line));
  return { nodes: [...kept, ...first].sort(compareIds), edges: lines.edges };
}

/** The node that the hand most likely worked on. Two branches conflict only if they agree in it. */
function ownerOf(
  old: Resolved,
  picture: Lines,
  nodes: readonly (ArrangedNode | Removal)[],
  edges: readonly (RoutedEdge | Removal)[],
): ArrangedNode | undefined {
  const present = <T extends object>(items: readonly (T | Removal)[]): T[] =>
    items.filter((item): item is T => !('gone' in item));
  const before = ({ id }: ArrangedNode): ArrangedNode | undefined => old.nodes.get(id)?.value;
  const farthest = (test: (node: ArrangedNode) => unknown): ArrangedNode | undefined =>
    present(nodes)
      .filter(test)
      .sort((a, b) => wayOf(b, before(b)) - wayOf(a, before(a)))[0];
  const sourceOf = (edge?: ArrangedEdge): ArrangedNode | undefined =>
    picture.nodes.find(({ id }) => id === edge?.source);
  return (
    farthest((node) => hasOtherFlags(node, before(node))) ??
    sourceOf(present(edges).find((edge) => isHandWork(edge, old.edges.get(edge.id)?.value))) ??
    farthest((node) => node.placed) ??
    farthest((node) => !before(node)) ??
    farthest(() => true) ??
    sourceOf(present(edges)[0]) ??
    picture.nodes[0]
  );
}

function wayOf(node: ArrangedNode, before: ArrangedNode = node): number {
  return distance(node, before);
}

function hasOtherFlags(item: object, before: object = {}): boolean {
  return HAND_FLAGS.some((flag) => flag in item !== flag in before);
}

/** A shaped edge also changes when it follows its ends. */
function isHandWork(edge: RoutedEdge, before?: RoutedEdge): boolean {
  const isSetByHand = edge.shaped === true || edge.labelMoved === true;
  return hasOtherFlags(edge, before) || (isSetByHand && equal(edge.ends, before?.ends));
}

function changesTo<T extends { id: string }>(
  old: Map<string, Latest<T>>,
  items: readonly T[],
): (T | Removal)[] {
  const ids = new Set(items.map(({ id }) => id));
  const removed = valuesOf(old).flatMap(({ id }): Removal[] => (ids.has(id) ? [] : [{ id, gone: true }]));
  return [...items.filter((item) => !equal(item, old.get(item.id)?.value)), ...removed];
}

/** The changes, and what still holds of the edits that go. */
function entriesOf<T extends { id: string }>(
  old: Map<string, Latest<T>>,
  changes: readonly (T | Removal)[],
  replaced: readonly EditLine[],
  handWork: (item: T, before?: T) => number,
): Entry<T>[] {
  const entries = new Map<string, Entry<T>>();
  for (const [id, { value, hand, origin }] of old)
    if (origin && replaced.includes(origin))
      entries.set(id, { ...(value ?? { id, gone: true }), hand: hand || undefined });
  for (const item of changes) {
    const { value, hand = 0 } = old.get(item.id) ?? {};
    const added = 'gone' in item ? 0 : handWork(item, value);
    entries.set(item.id, { ...item, hand: hand + added || undefined });
  }
  return [...entries.values()].sort(compareIds);
}

function asLatest<T extends { id: string }>(items: readonly T[]): Map<string, Latest<T>> {
  return new Map(items.map((value) => [value.id, { value, hand: 0 }]));
}

function overrule<T extends { id: string }>(
  latest: Map<string, Latest<T>>,
  entries: readonly Entry<T>[],
  origin: EditLine,
): void {
  for (const entry of entries) {
    const { hand = 0 } = entry;
    const value = 'gone' in entry ? undefined : { ...entry, hand: undefined };
    if (hand >= (latest.get(entry.id)?.hand ?? 0)) latest.set(entry.id, { value, hand, origin });
  }
}

function withEnds(edges: readonly ArrangedEdge[], nodes: readonly ArrangedNode[]): RoutedEdge[] {
  const byId = new Map(nodes.map((node) => [node.id, node]));
  return edges.map((edge) => ({ ...edge, ends: endsOf(edge, byId) }));
}

function compareIds(a: { id: string }, b: { id: string }): number {
  return a.id < b.id ? -1 : a.id > b.id ? 1 : 0;
}

/** FNV-1a. Both lists are sorted. */
function checksumOf(nodes: readonly ArrangedNode[], edges: readonly RoutedEdge[]): string {
  const text = JSON.stringify([nodes, edges]);
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return (hash >>> 0).toString(36);
}
