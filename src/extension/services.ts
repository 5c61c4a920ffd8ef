import type { DiagnosticCollection, Memento, Uri } from 'vscode';
import type { Engine, EngineOptions } from './engine';

/** What the extension provides once, for all files. */
export interface Services {
  engine: EngineOptions;
  /** Reads files that have no preview, for their problems. The next preview takes its worker over. */
  proofreader: Engine;
  diagnostics: DiagnosticCollection;
  /** Lasts for the workspace. */
  memory: Memento;
  /** The extension's own folder, for arrangements that cannot be written beside their file. */
  stashFolder: Uri;
}
