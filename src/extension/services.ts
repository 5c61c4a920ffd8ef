import type { DiagnosticCollection, Memento, Uri } from 'vscode';
import type { EngineOptions } from './engine';

/** What the extension provides once, for all files. */
export interface Services {
  engine: EngineOptions;
  diagnostics: DiagnosticCollection;
  /** Lasts for the workspace. */
  memory: Memento;
  stashFolder: Uri;
}
