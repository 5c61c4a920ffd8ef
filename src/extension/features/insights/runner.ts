import type { Uri } from 'vscode';
import type { Comparison, HostToInsights, InsightsState } from '../../../protocol/insights';
import type { Source } from '../../../protocol/snapshot';
import { JobFailure, type JobEvent } from '../../../protocol/worker';
import type { MessageQueue } from '../../panels/message-queue';
import type { Services } from '../../services';
import { messageOf, nameOf, stampOf } from '../../storage/disk';
import { GraphFile } from '../../storage/graph-file';
import { WorkerClient } from '../../worker-client';
import { readTable } from './files';

export interface InsightsChoices {
  category?: string;
  attributes?: Uri;
  reference?: Uri;
}

/** Keeps the figures of one panel up to date. Changes that come while it works are taken together afterwards. */
export class InsightsRunner {
  private state: InsightsState = { isWorking: true, comparison: { kind: 'none' } };
  private readonly worker: WorkerClient;
  private comparing?: AbortController;
  /** Stands for the two graphs whose overlap the page has. */
  private compared?: string;
  private isStale = false;
  private isRunning = false;
  private isDisposed = false;

  constructor(
    public choices: Readonly<InsightsChoices>,
    private readonly readSource: () => Promise<Source>,
    private readonly messages: MessageQueue<HostToInsights>,
    services: Services,
  ) {
    this.worker = new WorkerClient(services.workerOptions);
  }

  /** The page has loaded, and shows nothing. */
  connect(): void {
    this.compared = undefined;
    this.refresh();
  }

  choose(change: InsightsChoices): void {
    this.choices = { ...this.choices, ...change };
    this.refresh();
  }

  refresh(): void {
    this.isStale = true;
    this.comparing?.abort();
    if (!this.isRunning) void this.catchUp();
  }

  dispose(): void {
    this.isDisposed = true;
    this.messages.close();
    this.worker.dispose();
  }

  private async catchUp(): Promise<void> {
    this.isRunning = true;
    while (this.isStale && !this.isDisposed) {
      this.isStale = false;
      await this.analyse().catch((error: unknown) => this.fail(error));
    }
    this.isRunning = false;
  }

  private async analyse(): Promise<void> {
    const { choices } = this;
    this.show({ isWorking: true, attributesName: choices.attributes && nameOf(choices.attributes) });
    const source = await this.readSource();
    const attributes = choices.attributes && (await readTable(choices.attributes));
    const found = await this.worker.run('findInsights', { source, category: choices.category, attributes });
    // Or another attribute might take its place as the threshold moves.
    this.choices = { ...this.choices, category: this.choices.category ?? found.category };
    this.messages.post({ type: 'findings', bytes: found.findings });
    const { reference } = choices;
    const pair = reference && `${found.key} ${reference.toString()} ${await stampOf(reference)}`;
    const isNew = reference && pair !== this.compared;
    const comparison: Comparison = isNew
      ? { kind: 'working', reference: nameOf(reference), fraction: 0 }
      : this.state.comparison;
    if (isNew) this.compared = undefined;
    this.show({ isWorking: this.isStale, problem: undefined, comparison });
    if (isNew && !this.isStale && !this.isDisposed && (await this.compare(source, reference)))
      this.compared = pair;
  }

  /** Gives whether the page has the result. */
  private async compare(source: Source, uri: Uri): Promise<boolean> {
    const reference = nameOf(uri);
    const { signal } = (this.comparing = new AbortController());
    const onEvent = (event: JobEvent): void => {
      if (event.type === 'progress')
        this.show({ comparison: { kind: 'working', reference, fraction: event.fraction } });
    };
    try {
      const input = { source, reference: await new GraphFile(uri).read(0) };
      const { overlap } = await this.worker.run('findOverlap', input, { signal, onEvent });
      this.messages.post({ type: 'overlap', bytes: overlap });
      this.show({ comparison: { kind: 'done', reference } });
      return true;
    } catch (error) {
      if (!signal.aborted) this.show({ comparison: { kind: 'failed', reference, problem: causeOf(error) } });
      return false;
    }
  }

  private fail(error: unknown): void {
    const { comparison } = this.state;
    const problem = causeOf(error);
    const isCutShort = comparison.kind === 'working';
    this.show({
      isWorking: false,
      problem,
      comparison: isCutShort ? { kind: 'failed', reference: comparison.reference, problem } : comparison,
    });
  }

  private show(change: Partial<InsightsState>): void {
    this.state = { ...this.state, ...change };
    this.messages.post({ type: 'state', state: this.state });
  }
}

function causeOf(error: unknown): string {
  const range = error instanceof JobFailure ? error.problems[0]?.range : undefined;
  return `${range ? `Line ${range[0] + 1}, column ${range[1] + 1}: ` : ''}${messageOf(error)}`;
}
