import { commands, Disposable, Uri, window } from 'vscode';
import { messageOf } from '../disk';
import type { Preview, PreviewContext } from '../preview';
import { copyImage } from './clipboard';
import { FolderExport } from './folder';
import { ExportOnSave } from './on-save';
import { requestOf } from './options';
import { Press } from './press';
import { exportPicture } from './single';

/** `activePreview` gives the preview of the graph in hand, which it opens if need be. */
export function registerExport(
  { sessions, services }: PreviewContext,
  activePreview: () => Preview | undefined,
): Disposable {
  const createPress = (): Press => new Press(sessions, services);
  const table: Record<string, (...args: unknown[]) => Promise<void>> = {
    export: async (argument) => {
      const [request, preview] = [requestOf(argument), activePreview()];
      if (preview) await exportPicture(preview.session, request, services);
    },
    copyImage: async (argument) => {
      const [request, view] = [requestOf(argument), activePreview()];
      // Only a page that has the focus may write to the clipboard.
      view?.panel.reveal();
      if (view) await copyImage({ view, session: view.session, services }, request);
    },
    // The explorer passes the folder that was clicked, and then all that are selected.
    exportFolder: (...args) => {
      const folders = args.flat().filter((argument) => argument instanceof Uri);
      const rest = args.find((argument) => !(argument instanceof Uri) && !Array.isArray(argument));
      return new FolderExport(createPress).run(folders, requestOf(rest));
    },
  };
  return Disposable.from(
    new ExportOnSave(sessions, createPress),
    ...Object.entries(table).map(([name, command]) =>
      commands.registerCommand(`graphwright.${name}`, async (...args: unknown[]) => {
        try {
          await command(...args);
        } catch (error) {
          void window.showWarningMessage(messageOf(error));
        }
      }),
    ),
  );
}
