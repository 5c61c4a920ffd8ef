import { arrangementOf, withNodeAt } from '../editing/arrangement';
import { withClosedOpened } from '../editing/lens/closed-groups';
import { withAncestors } from '../editing/lens/derived';
import { editThroughLens } from '../editing/lens/edits';
import { fileThreshold } from '../editing/lens/threshold';
import { copySource, editSource, readClipboard } from '../formats/edit';
import { pastedIds } from '../formats/selection';
import { basisOf } from '../layout/arranged/basis';
import type { Arrangement } from '../model/arrangement';
import { RefusedEdit, type Place, type SourceEdit } from '../model/edit';
import { boundsOfPoints, boxOf, type Point } from '../model/geometry';
import type { Graph } from '../model/graph';
import { standsApart } from '../model/lens';
import { decode } from '../protocol/encoded';
import { presentArrangement, type Snapshot } from '../protocol/snapshot';
import type { JobInput, JobOutput } from '../protocol/worker';
import { decodeArrangement, encodeArrangement } from './arrangement-bytes';
import { textOf, type ReadFile } from './reader';
import { locateChange, recordChange } from './text-change';

const REPLACEMENT_CHARACTER = '\uFFFD';

export function editText(
  { text, whole: file }: ReadFile,
  { snapshot, edit, at, places = [] }: JobInput<'editSource'>,
): JobOutput<'editSource'> {
  if (isGarbled(text, snapshot)) {
    throw new RefusedEdit(
      'The text editor cannot show some characters of this file, and saving would lose them. ' +
        'Reopen the file with its encoding first.',
    );
  }
  const { picture } = snapshot;
  const whole = picture?.source.lens?.opensClosed ? withClosedOpened(file) : file;
  const isInView = picture !== undefined && standsApart(picture.source);
  const hasLens = picture && (picture.source.lens ?? picture.source.clusters ?? fileThreshold(whole));
  const ownEdit = hasLens ? editThroughLens(whole, edit, decode(picture.drawing), picture.source) : edit;
  const { undo, redo } = recordChange(text, editSource(text, whole, ownEdit));
  const placed = isInView ? [] : placesInFile(whole, edit, places, at);
  const arrangement = placed.length > 0 ? withPlaces(snapshot, whole, placed) : undefined;
  return { replacements: locateChange(text, redo), undo, redo, arrangement };
}

function isGarbled(text: string, { picture }: Snapshot): boolean {
  if (!picture || !text.includes(REPLACEMENT_CHARACTER)) return false;
  return !textOf(picture.source).includes(REPLACEMENT_CHARACTER);
}

export function copyText({ text, whole }: ReadFile, { nodes }: JobInput<'copySource'>): string {
  // A closed group takes its members along.
  return copySource(text, whole.opened ?? whole, nodes);
}

/** The places by the ids that the nodes will have. */
function placesInFile(
  graph: Graph,
  edit: SourceEdit,
  places: readonly Place[],
  at: Point | undefined,
): Place[] {
  if (edit.kind === 'addNode') return at ? [{ ...at, id: edit.id }] : [];
  if (edit.kind !== 'paste') return [...places];
  const pasted = readClipboard(edit.text);
  const ids = pastedIds(graph, pasted);
  const leaves = pasted.nodes.filter((node) => !node.group);
  const known = places.length === 0 && leaves.length === 1 && at ? [{ ...at, id: leaves[0].id }] : places;
  if (known.length === 0) return [];
  const centre = boxOf(boundsOfPoints(known));
  const [dx, dy] = at ? [at.x - centre.x, at.y - centre.y] : [0, 0];
  return known.flatMap(({ id, x, y }) =>
    ids.has(id) ? { id: ids.get(id) as string, x: x + dx, y: y + dy } : [],
  );
}

function withPlaces(snapshot: Snapshot, graph: Graph, places: readonly Place[]): Uint8Array | undefined {
  const [{ picture }, arrangement] = [snapshot, presentArrangement(snapshot)];
  const current = arrangement
    ? decodeArrangement(arrangement)
    : picture && { ...arrangementOf(decode(picture.drawing)), arranged: basisOf(graph) };
  if (!current) return undefined;
  // The groups that a node leaves are drawn round their members anew, and its edges are routed anew.
  const ids = new Set(places.map(({ id }) => id));
  const left = withAncestors(
    graph,
    new Set(graph.nodes.flatMap(({ id, parent }) => (ids.has(id) ? (parent ?? []) : []))),
  );
  const cleared: Arrangement = {
    ...current,
    nodes: current.nodes.filter(({ id, resized, pinned }) => !left.has(id) || resized || pinned),
    edges: current.edges.filter(({ source, target }) => !ids.has(source) && !ids.has(target)),
  };
  const placed = places.reduce((result, place) => withNodeAt(result, place.id, place), cleared);
  const held = new Map(
    current.nodes
      .filter(({ id, resized, pinned }) => ids.has(id) && (resized || pinned))
      .map((node) => [node.id, node]),
  );
  const nodes = placed.nodes.map((node) => {
    const old = held.get(node.id);
    return old
      ? { ...node, width: old.width, height: old.height, resized: old.resized, pinned: old.pinned }
      : node;
  });
  return encodeArrangement({ ...placed, nodes });
}
