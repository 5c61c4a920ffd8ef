import { startEditing, type Editor } from '../editing/editor';
import { withEdit } from '../editing/lens/layers';
import type { Shown } from '../editing/lens/show';
import type { Arrangement } from '../model/arrangement';
import type { Drawing, Patch } from '../model/drawing';
import { standsApart } from '../model/lens';
import { decode, encode } from '../protocol/encoded';
import { JobFailure, type EditStep, type JobInput, type Outcome } from '../protocol/worker';
import { decodeArrangement, encodeArrangement } from './arrangement-bytes';
import type { Reader } from './reader';
import type { Task } from './task';

interface Live {
  editor: Editor;
  shown: Shown;
  /** As the last edit left it. */
  drawing: Drawing;
  bytes: Uint8Array;
  arrangement?: Arrangement;
}

/** The one thing that a worker keeps between jobs: the editor, whose solver stays warm from frame to frame. */
export class LiveEditor {
  private live?: Live;

  constructor(private readonly reader: Reader) {}

  start({ picture, arrangement, ordering }: JobInput<'startEditing'>): void {
    this.live = undefined;
    const shown = this.reader.read(picture.source);
    const earlier = arrangement && decodeArrangement(arrangement);
    const editor = startEditing(shown.graph, decode(picture.drawing), { ordering });
    const drawing = editor.drawing();
    const applies = !standsApart(picture.source);
    this.live = {
      editor,
      shown,
      drawing,
      bytes: encode(drawing),
      arrangement: applies ? earlier : undefined,
    };
  }

  perform(step: EditStep, task: Task): Outcome | undefined {
    const { live } = this;
    if (!live) throw new JobFailure('lost', 'The layout process was restarted.');
    task.send({ type: 'patch', patch: encode(patchFor(live.editor, step)) });
    if (step.type === 'gesture' || step.type === 'cancelGesture') return undefined;
    const drawing = live.editor.drawing();
    const bytes = encode(drawing);
    if (Buffer.compare(bytes, live.bytes) === 0) return undefined;
    const arrangement = withEdit(live.shown, live.drawing, drawing, live.arrangement);
    this.live = { ...live, drawing, bytes, arrangement };
    return { drawing: bytes, arrangement: encodeArrangement(arrangement) };
  }
}

function patchFor(editor: Editor, step: EditStep): Patch {
  switch (step.type) {
    case 'gesture':
      return editor.frame(step.gesture);
    case 'drop':
      return editor.drop();
    case 'cancelGesture':
      return editor.cancel();
    case 'arrange':
      return editor.apply(step.edit);
  }
}
