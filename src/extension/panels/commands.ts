import { commands, Disposable, TabInputCustom, TabInputText, Uri, window } from 'vscode';
import { formatOfFileName, isGraphFileName } from '../../formats/file-names';
import { VIEW_COMMANDS, type ViewCommand } from '../../protocol/view';
import { nameOf } from '../storage/disk';
import { isGraphDocument } from '../storage/graph-documents';
import type { Preview } from './preview';
import type { Previews } from './previews';

/** These open a control, which needs the keys. */
const TAKING_FOCUS: readonly ViewCommand[] = ['find', 'styleByAttribute', 'showThreshold'];
const NO_FILE = 'Open a DOT, GraphML or JSON graph first.';

type Command = (...args: unknown[]) => unknown;

export function registerCommands(previews: Previews): Disposable {
  const onPreview =
    (action: (preview: Preview) => unknown): Command =>
    () => {
      const { current } = previews;
      return current
        ? action(current)
        : void window.showInformationMessage('Open the preview of a graph first.');
    };
  const table: Record<string, Command> = {
    showPreview: (uri) => show(previews, uri, 'here'),
    showPreviewToSide: (uri) => show(previews, uri, 'beside'),
    showSource: onPreview((preview) => preview.receive({ type: 'showSource' })),
    undo: onPreview(({ session }) => session.undoOrRedo('undo')),
    redo: onPreview(({ session }) => session.undoOrRedo('redo')),
    resetLayout: onPreview(({ session }) => session.choose({ type: 'resetLayout' })),
  };
  for (const kind of ['tidy', 'compact', 'removeOverlaps'] as const)
    table[kind] = onPreview(({ session }) => session.arrange({ type: 'arrange', edit: { kind } }));
  for (const command of VIEW_COMMANDS)
    table[command] = onPreview((preview) => {
      if (TAKING_FOCUS.includes(command)) preview.panel.reveal();
      preview.post({ type: 'command', command });
    });
  return Disposable.from(
    ...Object.entries(table).map(([name, command]) =>
      commands.registerCommand(`graphwright.${name}`, command),
    ),
  );
}

/** A file that is too large for a text editor has a tab all the same. */
export function activeFile(): Uri | undefined {
  const input = window.tabGroups.activeTabGroup.activeTab?.input;
  const hasFile = input instanceof TabInputText || input instanceof TabInputCustom;
  return hasFile ? input.uri : window.activeTextEditor?.document.uri;
}

function show(previews: Previews, argument: unknown, where: 'here' | 'beside'): void {
  const uri = argument instanceof Uri ? argument : (activeFile() ?? previews.current?.session.file.uri);
  if (uri) previews.show(uri, where);
  else void window.showInformationMessage(NO_FILE);
}

/** The preview of the graph in hand, which is opened if need be. */
export function activePreview(previews: Previews): Preview | undefined {
  const uri = activeFile();
  const document = window.activeTextEditor?.document;
  // Most tables are no graphs.
  const isOtherTable =
    document && formatOfFileName(nameOf(document.uri)) === 'csv' && !isGraphDocument(document);
  const isGraph = uri && !isOtherTable && (isGraphFileName(nameOf(uri)) || document?.languageId === 'dot');
  const preview = isGraph ? (previews.of(uri) ?? previews.show(uri, 'beside')) : previews.current;
  if (!preview) void window.showInformationMessage(NO_FILE);
  return preview;
}
