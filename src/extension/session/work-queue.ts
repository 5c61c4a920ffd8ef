/**
 * Puts a file's work in order. Actions run one after the other, so each finds the state that the last one left.
 * The layout comes after them, and gives way to any action that would make it stale.
 */
export class WorkQueue {
  private actions: Promise<void> = Promise.resolve();
  private layout: Promise<void> = Promise.resolve();
  private layoutControl = new AbortController();
  private actionControl = new AbortController();

  constructor(
    private readonly startLayout: (signal: AbortSignal) => Promise<void>,
    private readonly report: (error: unknown) => void,
  ) {}

  /** An action that works on the finished picture waits for the layout. The promise never rejects: failures are reported. */
  add(action: (signal: AbortSignal) => void | Promise<void>, waitsForLayout: boolean = false): Promise<void> {
    const { signal } = this.actionControl;
    const turn = waitsForLayout ? this.actions.then(() => this.layout) : this.actions;
    return (this.actions = turn.then(() => action(signal)).catch(this.report));
  }

  /** Drops the layout that is under way, and starts another when the actions so far are done. */
  redraw(): void {
    this.layoutControl.abort();
    const { signal } = (this.layoutControl = new AbortController());
    const dropped = new Promise<void>((resolve) => signal.addEventListener('abort', () => resolve()));
    void this.add(() => {
      if (!signal.aborted) this.layout = Promise.race([this.startLayout(signal).catch(this.report), dropped]);
    });
  }

  cancelLayout(): void {
    this.layoutControl.abort();
  }

  /** Cancels the layout and the actions so far. */
  cancel(): void {
    this.cancelLayout();
    this.actionControl.abort();
    this.actionControl = new AbortController();
  }

  /** Resolves when nothing is left to do. */
  async idle(): Promise<void> {
    for (let seen; seen !== this.actions;) {
      await (seen = this.actions);
      await this.layout;
    }
  }
}
