import type { Point } from '../src/model/geometry';
import { Explorer } from './explore/explorer';
import { GraphView } from './graph-view';

/** The view, with the means to explore it. Those know only the view, and actions and gestures know both. */
export class Preview extends GraphView {
  readonly explorer = new Explorer(this);
  /** Where the pointer is, in pixels, while it is over the picture. */
  pointer: Point | undefined;
  /** Once open, the panel shows whenever something is selected. */
  showsStylePanel = false;
  /** It has just been opened, and is to take the keys. */
  focusesStylePanel = false;

  showStylePanel(shows: boolean): void {
    this.showsStylePanel = this.focusesStylePanel = shows;
    this.changed.emit();
  }
}
