import type { Gesture } from '../../src/model/edit';
import type { Hold } from '../picture/motion';
import type { Preview } from '../preview';

/** One gesture, from its first frame to its drop. It is one step of undo. */
export class GestureSender {
  private readonly version: number;
  private hold: Hold | undefined;
  private lastFrame: string | undefined;

  constructor(private readonly preview: Preview) {
    this.version = preview.version;
    preview.framing.freeze();
  }

  /** `hold` shows the frame at once, before the engine has answered. */
  frame(gesture: Gesture, hold: Hold): void {
    const frame = JSON.stringify(gesture);
    if (frame === this.lastFrame) return;
    this.lastFrame = frame;
    this.hold = hold;
    this.preview.picture.hold(hold);
    this.preview.channel.enqueue({ type: 'gesture', version: this.version, gesture });
  }

  drop(): void {
    this.end('drop');
  }

  cancel(): void {
    this.end('cancelGesture');
  }

  private end(type: 'drop' | 'cancelGesture'): void {
    const { hold, version } = this;
    if (!hold) return;
    const release = (): void => this.preview.picture.release(hold);
    // Without waiting for the answer, the node would jump back to an earlier frame for a moment.
    this.preview.channel.enqueue({ type, version }, release);
    if (version !== this.preview.version) release();
  }
}
