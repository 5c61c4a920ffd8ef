import type { CancellationToken, TextDocument } from 'vscode';
import type { AboutText, QuestionJobs } from '../../protocol/language';
import { JobFailure, type JobInput, type JobOutput, type Source } from '../../protocol/worker';
import type { EngineOptions } from '../engine';
import { GraphFile } from '../graph-file';
import { isDot } from './documents';
import { OnDemandEngine } from './on-demand';

/** A scanned text takes some thirty times its own size in memory. */
const MAX_BYTES = 24 * 1024 * 1024;

interface Copy {
  document: TextDocument;
  version: number;
  stamp: number;
  source: Promise<Source>;
}

/** Puts questions about DOT documents to a worker of its own. */
export class Asker {
  private readonly engine: OnDemandEngine;
  private copy?: Copy;
  private stamps = 0;

  constructor(options: EngineOptions) {
    this.engine = new OnDemandEngine(options, () => (this.copy = undefined));
  }

  /** There is no answer if the question is withdrawn, or the text changes meanwhile. */
  async ask<Name extends keyof QuestionJobs>(
    name: Name,
    document: TextDocument,
    details: Omit<JobInput<Name>, keyof AboutText>,
    token: CancellationToken,
  ): Promise<JobOutput<Name> | undefined> {
    if (!isDot(document)) return undefined;
    const { version, stamp, source: copying } = this.copyOf(document);
    const source = await copying;
    const isWanted = (): boolean => !token.isCancellationRequested && document.version === version;
    if (!isWanted() || source.bytes.length > MAX_BYTES) return undefined;
    const controller = new AbortController();
    const listener = token.onCancellationRequested(() => controller.abort());
    try {
      const answer = await this.engine.run(
        name,
        { ...details, source, stamp } as JobInput<Name>,
        controller.signal,
      );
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

  /** The many questions that follow one keystroke share one copy of the text. */
  private copyOf(document: TextDocument): Copy {
    const { version, uri } = document;
    if (this.copy?.document !== document || this.copy.version !== version)
      this.copy = {
        document,
        version,
        stamp: this.stamps++,
        source: new GraphFile(uri).readDocument(document, 0),
      };
    return this.copy;
  }
}
