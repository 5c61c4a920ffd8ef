import { arrangementOf } from '../editing/arrangement';
import { startEditing, type Editor } from '../editing/editor';
import type { Arrangement } from '../model/arrangement';
import type { Patch } from '../model/drawing';
import { decode, encode } from '../protocol/view';
import { JobFailure, type EditStep, type JobInput, type Outcome } from '../protocol/worker';
import { decodeArrangement, encodeArrangement } from './arrangement-bytes';
import type { Reader } from './reader';
import type { Task } from './task';

/** The one thing that a worker keeps between jobs: the editor, whose solver stays warm from frame to frame. */
export class LiveEditor {
  private live?: { editor: Editor; drawing: Uint8Array; arrangement?: Arrangement };

  constructor(private readonly reader: Reader) {}

  start({ picture, arrangement, ordering }: JobInput<'startEditing'>): void {
    this.live = undefined;
    const { graph } = this.reader.read(picture.source);
    const earlier = arrangement && decodeArrangement(arrangement);
    const editor = startEditing(graph, decode(picture.drawing), { ordering, style: earlier?.style });
    this.live = { editor, drawing: encode(editor.drawing()), arrangement: earlier };
  }

  perform(step: EditStep, task: Task): Outcome | undefined {
    if (!this.live) throw new JobFailure('lost', 'The layout process was restarted.');
    const { editor, drawing: drawingBefore, arrangement: earlier } = this.live;
    task.send({ type: 'patch', patch: encode(patchFor(editor, step)) });
    if (step.type === 'gesture' || step.type === 'cancelGesture') return undefined;
    const result = editor.drawing();
    const drawing = encode(result);
    if (Buffer.compare(drawing, drawingBefore) === 0) return undefined;
    const arrangement = arrangementOf(result, earlier);
    this.live = { editor, drawing, arrangement };
    return { drawing, arrangement: encodeArrangement(arrangement) };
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
