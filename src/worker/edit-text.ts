import { arrangementOf, withNodeAt } from '../editing/arrangement';
import { withClosedOpened } from '../editing/lens/closed-groups';
import { editThroughLens } from '../editing/lens/edits';
import { fileThreshold } from '../editing/lens/threshold';
import { editSource } from '../formats/edit';
import { basisOf } from '../layout/arranged/basis';
import { RefusedEdit } from '../model/edit';
import type { Point } from '../model/geometry';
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
  { snapshot, edit, at }: JobInput<'editSource'>,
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
  const arrangement =
    edit.kind === 'addNode' && at && !isInView ? withNewNode(snapshot, whole, edit.id, at) : undefined;
  return { replacements: locateChange(text, redo), undo, redo, arrangement };
}

function isGarbled(text: string, { picture }: Snapshot): boolean {
  if (!picture || !text.includes(REPLACEMENT_CHARACTER)) return false;
  return !textOf(picture.source).includes(REPLACEMENT_CHARACTER);
}

function withNewNode(snapshot: Snapshot, graph: Graph, id: string, at: Point): Uint8Array | undefined {
  const [{ picture }, arrangement] = [snapshot, presentArrangement(snapshot)];
  const current = arrangement
    ? decodeArrangement(arrangement)
    : picture && { ...arrangementOf(decode(picture.drawing)), arranged: basisOf(graph) };
  return current && encodeArrangement(withNodeAt(current, id, at));
}
