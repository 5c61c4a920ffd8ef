import type { ExploredText, ExploreJobs } from '../../../protocol/explore';
import { JobFailure, type JobInput, type JobOutput } from '../../../protocol/worker';
import type { Session } from '../../session/session';
import { stampOf } from '../../storage/disk';
import { IDLE_MS, WorkerClient, type WorkerOptions } from '../../worker-client';

/** Asks about a file's graph, in a worker of its own, so that no answer waits for a layout. */
export class ExploreClient {
  private readonly worker: WorkerClient;
  private text?: ExploredText;
  private readonly topics = new Map<string, AbortController>();
  private turn: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly session: Session,
    private readonly graphIndex: number,
    options: WorkerOptions,
  ) {
    this.worker = new WorkerClient(options, IDLE_MS, () => (this.text = undefined));
  }

  /** Gives undefined if the file cannot be read, or once something else has been asked on the same topic. */
  async ask<Job extends keyof ExploreJobs>(
    topic: string,
    name: Job,
    input: Omit<JobInput<Job>, 'text'>,
  ): Promise<JobOutput<Job> | undefined> {
    this.withdraw(topic);
    const asking = new AbortController();
    this.topics.set(topic, asking);
    // The client is not told of the signal: it would end a worker that is reading what the next job needs too.
    const run = async (text?: ExploredText): Promise<JobOutput<Job> | undefined> =>
      text && !asking.signal.aborted ? this.worker.run(name, { ...input, text } as JobInput<Job>) : undefined;
    try {
      // One at a time, so that a question which is overtaken while it waits is never put.
      const answer = this.turn.then(() => (asking.signal.aborted ? undefined : this.withText(run)));
      this.turn = answer.catch(() => undefined);
      const output = await answer;
      return asking.signal.aborted ? undefined : output;
    } catch (error) {
      if (error instanceof JobFailure) return undefined;
      throw error;
    } finally {
      if (!asking.signal.aborted) this.topics.delete(topic);
    }
  }

  withdraw(topic: string): void {
    this.topics.get(topic)?.abort();
    this.topics.delete(topic);
  }

  dispose(): void {
    this.worker.dispose();
  }

  /** If the text has an error, it tries again with that of the last picture. */
  private async withText<T>(attempt: (text?: ExploredText) => Promise<T>): Promise<T> {
    const text = await this.presentText();
    try {
      return await attempt(text);
    } catch (error) {
      if (!text || !(error instanceof JobFailure) || error.kind !== 'input') throw error;
      const { picture } = await this.session.finishedPicture();
      return attempt(picture && { ...text, fallback: picture.source });
    }
  }

  /** An open document is read in place of its file, as places are to be places in the editor. */
  private async presentText(): Promise<ExploredText | undefined> {
    const { graphIndex, session } = this;
    const { uri, document } = session.file;
    const stamp = `${uri} ${graphIndex} ${document?.version} ${await stampOf(uri)}`;
    if (this.text?.stamp === stamp) return this.text;
    const reading = document
      ? session.file.readDocument(document, graphIndex)
      : session.file.read(graphIndex);
    // What there is to say of a file that has gone, or is too large, the preview says already.
    const source = await reading.catch(() => undefined);
    return source ? (this.text = { source, stamp }) : this.text;
  }
}
