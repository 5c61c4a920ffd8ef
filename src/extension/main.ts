import { ExtensionMode, languages, Uri, window, type ExtensionContext, type LogOutputChannel } from 'vscode';
import { registerCommands } from './commands';
import { Engine } from './engine';
import { registerExamples } from './examples';
import { registerExport } from './exporting/register';
import { trackGraphDocuments } from './graph-documents';
import { registerInsights } from './insights/register';
import { registerLanguage } from './language/register';
import { MarkdownPictures } from './markdown/pictures';
import type { PreviewContext } from './preview';
import { Previews } from './previews';
import type { Services } from './services';
import { Sessions } from './sessions';

let sessions: Sessions | undefined;

/** The Markdown preview takes its plug-in from here. Only the extension's own tests are given its parts. */
type Exports = Pick<MarkdownPictures, 'extendMarkdownIt'> & Partial<PreviewContext>;

export function activate(context: ExtensionContext): Exports {
  const assets = Uri.joinPath(context.extensionUri, 'dist');
  let output: LogOutputChannel | undefined;
  const log = (text: string): void =>
    (output ??= window.createOutputChannel('Graphwright', { log: true })).error(text);
  const engine = { script: Uri.joinPath(assets, 'worker.js').fsPath, log };
  const services: Services = {
    engine,
    proofreader: new Engine(engine),
    diagnostics: languages.createDiagnosticCollection('graphwright'),
    memory: context.workspaceState,
    stashFolder: Uri.file((context.storageUri ?? context.globalStorageUri).fsPath),
  };
  sessions = new Sessions(services);
  const parts = { sessions, services, assets, icon: Uri.joinPath(context.extensionUri, 'media/icon.png') };
  const previews = new Previews(parts);
  const pictures = new MarkdownPictures(services.engine);
  context.subscriptions.push(
    services.diagnostics,
    services.proofreader,
    previews,
    pictures,
    registerLanguage(services, sessions),
    registerCommands(previews),
    registerExport(parts, previews),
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
