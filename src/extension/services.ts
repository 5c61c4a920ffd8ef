import type { DiagnosticCollection, Memento, Uri } from 'vscode';
import type { WorkerClient, WorkerOptions } from './worker-client';

/** What the extension provides once, for all files. */
export interface Services {
  workerOptions: WorkerOptions;
  /** Reads files that have no preview, for their problems. The next preview takes its worker over. */
  diagnosticsWorker: WorkerClient;
  diagnostics: DiagnosticCollection;
  /** Lasts for the workspace. */
  workspaceState: Memento;
  /** The extension's own folder, for arrangements that cannot be written beside their file. */
  stashFolder: Uri;
}
