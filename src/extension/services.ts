import type { DiagnosticCollection, Memento, Uri } from 'vscode';
import type { EngineOptions } from './engine';
import type { OnDemandEngine } from './on-demand';

/** What the extension provides once, for all files. */
export interface Services {
  engine: EngineOptions;
  /** Reads files that have no preview, for their problems. The next preview takes its worker over. */
  proofreader: OnDemandEngine;
  diagnostics: DiagnosticCollection;
  /** Lasts for the workspace. */
  memory: Memento;
  /** The extension's own folder, for arrangements that cannot be written beside their file. */
  stashFolder: Uri;
}
