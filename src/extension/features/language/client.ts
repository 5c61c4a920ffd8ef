import type { CancellationToken, TextDocument } from 'vscode';
import type { AboutText, LanguageJobs } from '../../../protocol/language';
import { JobFailure, type JobInput, type JobOutput } from '../../../protocol/worker';
import { GraphFile } from '../../storage/graph-file';
import { IDLE_MS, WorkerClient, type WorkerOptions } from '../../worker-client';
import { isDot, MAX_BYTES } from './documents';

/** Sends requests about DOT documents to a worker of its own. */
export class LanguageClient {
  private readonly worker: WorkerClient;
  /** The last text. While it is held, `GraphFile` gives this very copy again for the same version. */
  private bytes?: Uint8Array;
  private stamp = 0;

  constructor(options: WorkerOptions) {
    this.worker = new WorkerClient(options, IDLE_MS, () => (this.bytes = undefined));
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
      const answer = await this.worker.run(name, input, { signal: controller.signal });
      return isWanted() ? answer : undefined;
    } catch (error) {
      if (error instanceof JobFailure && error.kind === 'cancelled') return undefined;
      throw error;
    } finally {
      listener.dispose();
    }
  }

  dispose(): void {
    this.worker.dispose();
  }
}
