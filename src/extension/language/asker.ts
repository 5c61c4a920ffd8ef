import type { CancellationToken, TextDocument } from 'vscode';
import type { AboutText, LanguageJobs } from '../../protocol/language';
import { JobFailure, type JobInput, type JobOutput } from '../../protocol/worker';
import { Engine, IDLE_MS, type EngineOptions } from '../engine';
import { GraphFile } from '../graph-file';
import { isDot, MAX_BYTES } from './documents';

/** Puts questions about DOT documents to a worker of its own. */
export class Asker {
  private readonly engine: Engine;
  /** The last text. While it is held, `GraphFile` gives this very copy again for the same version. */
  private bytes?: Uint8Array;
  private stamp = 0;

  constructor(options: EngineOptions) {
    this.engine = new Engine(options, IDLE_MS, () => (this.bytes = undefined));
  }

  /** There is no answer if the question is withdrawn, or the text changes meanwhile. */
  async ask<Name extends keyof LanguageJobs>(
    name: Name,
    document: TextDocument,
    details: Omit<JobInput<Name>, keyof AboutText>,
    token: CancellationToken,
  ): Promise<JobOutput<Name> | undefined> {
    if (!isDot(document)) return undefined;
    const { version, uri } = document;
    const source = await new GraphFile(uri).readDocument(document, 0);
    const isWanted = (): boolean => !token.isCancellationRequested && document.version === version;
    if (!isWanted() || source.bytes.length > MAX_BYTES) return undefined;
    if (source.bytes !== this.bytes) [this.bytes, this.stamp] = [source.bytes, this.stamp + 1];
    const controller = new AbortController();
    const listener = token.onCancellationRequested(() => controller.abort());
    try {
      const input = { ...details, source, stamp: this.stamp } as JobInput<Name>;
      const answer = await this.engine.run(name, input, { signal: controller.signal });
      return isWanted() ? answer : undefined;
    } catch (error) {
      if (error instanceof JobFailure && error.kind === 'cancelled') return undefined;
      throw error;
    } finally {
      listener.dispose();
    }
  }

  dispose(): void {
    this.engine.dispose();
  }
}
