import { Explorer } from './explore/explorer';
import { GraphView } from './graph-view';

/** The view, with the means to explore it. Those know only the view, and actions and gestures know both. */
export class Preview extends GraphView {
  readonly explorer = new Explorer(this);
}
