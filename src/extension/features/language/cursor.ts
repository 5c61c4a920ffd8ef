import { Disposable, Range, Selection, window, workspace, type Position, type TextDocument } from 'vscode';

/** The editor moves a cursor to the end of an edit that encloses it. After the next edit, this puts it back. */
export function keepCursor(document: TextDocument, position: Position): void {
  const { lineCount } = document;
  const listeners = Disposable.from(
    workspace.onDidCloseTextDocument((closed) => closed === document && listeners.dispose()),
    workspace.onDidChangeTextDocument(({ document: changed, contentChanges }) => {
      if (changed !== document || contentChanges.length === 0) return;
      listeners.dispose();
      // The user may have discarded the rename, and typed something else.
      const isEnclosed = contentChanges.some(({ range }) => !range.isSingleLine && range.contains(position));
      const editor = window.activeTextEditor;
      if (!isEnclosed || document.lineCount !== lineCount || editor?.document !== document) return;
      editor.selection = new Selection(position, position);
      editor.revealRange(new Range(position, position));
    }),
  );
}
