// The fixes that readers give with their problems, in any format.
import {
  CodeAction,
  CodeActionKind,
  languages,
  Range,
  WorkspaceEdit,
  type Diagnostic,
  type Disposable,
  type TextDocument,
} from 'vscode';
import { fixOf } from '../../diagnostics';

export function registerQuickFixes(): Disposable {
  return languages.registerCodeActionsProvider(
    '*',
    {
      provideCodeActions(document, _, { diagnostics }) {
        const here = diagnostics.filter((diagnostic) => canFix(document, diagnostic));
        if (here.length === 0) return [];
        const all = languages
          .getDiagnostics(document.uri)
          .filter((diagnostic) => canFix(document, diagnostic));
        const own = here.map((one) =>
          Object.assign(actionFor(document, [one], fixOf(one)?.title ?? ''), { isPreferred: true }),
        );
        return all.length > 1 ? [...own, actionFor(document, all, 'Fix all pasted characters')] : own;
      },
    },
    { providedCodeActionKinds: [CodeActionKind.QuickFix] },
  );
}

/** Problems lag behind typing, and a fix must not touch text that has changed since. */
function canFix(document: TextDocument, diagnostic: Diagnostic): boolean {
  const lines = (text: string): string => text.replace(/\r\n?/g, '\n');
  return (
    fixOf(diagnostic)?.edits.every(
      ({ range, was }) => lines(document.getText(new Range(...range))) === lines(was),
    ) ?? false
  );
}

function actionFor({ uri }: TextDocument, diagnostics: Diagnostic[], title: string): CodeAction {
  const edit = new WorkspaceEdit();
  for (const { range, text } of diagnostics.flatMap((diagnostic) => fixOf(diagnostic)?.edits ?? []))
    edit.replace(uri, new Range(...range), text);
  return Object.assign(new CodeAction(title, CodeActionKind.QuickFix), { edit, diagnostics });
}
