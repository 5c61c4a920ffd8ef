// Stands in for VS Code's side of a preview. It must be loaded before the view, which connects as it loads.
import type { ViewToHost } from '../../src/protocol/view';
import { Signal } from '../signal';

interface Api {
  postMessage(message: ViewToHost): void;
  getState(): unknown;
  setState(state: unknown): void;
}

/** What the view would ask of the host. */
export const requested = new Signal<ViewToHost>();

const page = globalThis as { acquireVsCodeApi?: () => Api };
const editor = page.acquireVsCodeApi?.();
export const isInEditor = editor !== undefined;

page.acquireVsCodeApi = () => ({
  postMessage: (message) => queueMicrotask(() => requested.emit(message)),
  getState: () => editor?.getState(),
  setState: (state) => editor?.setState(state),
});
