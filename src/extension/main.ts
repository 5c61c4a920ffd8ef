import { ExtensionMode, languages, Uri, window, type ExtensionContext, type LogOutputChannel } from 'vscode';
import { registerChanges } from './features/changes/register';
import { registerExamples } from './features/examples/register';
import { registerExport } from './features/exporting/register';
import { registerInsights } from './features/insights/register';
import { registerLanguage } from './features/language/register';
import { MarkdownPictures } from './features/markdown/pictures';
import { registerCommands } from './panels/commands';
import type { PreviewContext } from './panels/preview';
import { Previews } from './panels/previews';
import type { Services } from './services';
import { Sessions } from './session/sessions';
import { trackGraphDocuments } from './storage/graph-documents';
import { WorkerClient } from './worker-client';

let sessions: Sessions | undefined;

/** The Markdown preview takes its plug-in from here. Only the extension's own tests are given its parts. */
type Exports = Pick<MarkdownPictures, 'extendMarkdownIt'> & Partial<PreviewContext>;

export function activate(context: ExtensionContext): Exports {
  const assets = Uri.joinPath(context.extensionUri, 'dist');
  let output: LogOutputChannel | undefined;
  const log = (text: string): void =>
    (output ??= window.createOutputChannel('Graphwright', { log: true })).error(text);
  const workerOptions = { script: Uri.joinPath(assets, 'worker.js').fsPath, log };
  const services: Services = {
    workerOptions,
    diagnosticsWorker: new WorkerClient(workerOptions),
    diagnostics: languages.createDiagnosticCollection('graphwright'),
    workspaceState: context.workspaceState,
    stashFolder: Uri.file((context.storageUri ?? context.globalStorageUri).fsPath),
  };
  sessions = new Sessions(services);
  const parts = { sessions, services, assets, icon: Uri.joinPath(context.extensionUri, 'media/icon.png') };
  const previews = new Previews(parts);
  const pictures = new MarkdownPictures(services.workerOptions);
  context.subscriptions.push(
    services.diagnostics,
    services.diagnosticsWorker,
    previews,
    pictures,
    registerLanguage(services, sessions),
    registerCommands(previews),
    registerExport(parts, previews),
    registerChanges(parts, previews),
    registerInsights(parts, previews),
    registerExamples(context, previews),
    trackGraphDocuments(),
    {
      dispose: () => output?.dispose(),
    },
  );
  const isTested = context.extensionMode === ExtensionMode.Test;
  return { extendMarkdownIt: pictures.extendMarkdownIt, ...(isTested && parts) };
}

export async function deactivate(): Promise<void> {
  await sessions?.dispose();
}
