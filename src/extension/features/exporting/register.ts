import { commands, Disposable, Uri } from 'vscode';
import { showFailure } from '../../notifications';
import { activePreview } from '../../panels/commands';
import type { PreviewContext } from '../../panels/preview';
import type { Previews } from '../../panels/previews';
import { copyImage } from './clipboard';
import { exportFolders } from './folder';
import { ExportOnSave } from './on-save';
import { requestOf } from './options';
import { exportPicture } from './single';

export function registerExport(context: PreviewContext, previews: Previews): Disposable {
  const table: Record<string, (...args: unknown[]) => Promise<void>> = {
    export: async (argument) => {
      const [request, preview] = [requestOf(argument), activePreview(previews)];
      if (preview) await exportPicture(preview.sender, request);
    },
    copyImage: async (argument) => {
      const [request, preview] = [requestOf(argument), activePreview(previews)];
      // Only a page that has the focus may write to the clipboard.
      preview?.panel.reveal();
      if (preview) await copyImage(preview.sender, request);
    },
    // The explorer passes the folder that was clicked, and then all that are selected.
    exportFolder: async (...args) => {
      const folders = args.flat().filter((argument) => argument instanceof Uri);
      const rest = args.find((argument) => !(argument instanceof Uri) && !Array.isArray(argument));
      await exportFolders(folders, requestOf(rest), context);
    },
  };
  return Disposable.from(
    new ExportOnSave(context),
    ...Object.entries(table).map(([name, command]) =>
      commands.registerCommand(`graphwright.${name}`, (...args: unknown[]) =>
        command(...args).catch(showFailure),
      ),
    ),
  );
}
