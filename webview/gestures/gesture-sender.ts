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

  /** Shows items at the pointer while the engine puts all back, until the next frame or `letGo`. */
  protected suspend(hold: Hold): void {
    if (this.lastFrame !== undefined)
      this.preview.channel.enqueue({ type: 'cancelGesture', version: this.version });
    [this.lastFrame, this.hold] = [undefined, hold];
    this.preview.picture.hold(hold);
  }

  letGo(): void {
    if (this.hold) this.preview.picture.release(this.hold);
  }

  drop(): void {
    this.end('drop');
  }

  cancel(): void {
    this.end('cancelGesture');
  }

  private end(type: 'drop' | 'cancelGesture'): void {
    const { hold, version } = this;
    if (!hold || this.lastFrame === undefined) return this.letGo();
    const release = (): void => this.preview.picture.release(hold);
    // Without waiting for the answer, the node would jump back to an earlier frame for a moment.
    this.preview.channel.enqueue({ type, version }, release);
    if (version !== this.preview.version) release();
  }
}
