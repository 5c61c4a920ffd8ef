import { writeFileSync } from 'node:fs';
import { withChecksum } from '../files/checksum';
import { causeOf } from '../files/load';
import { loadSelector } from '../files/selector';
import { sumUpRepeats } from '../model/repeats';
import { InputError } from '../model/source';
import type { Job } from './arguments';
import { replaceFile } from './disk';
import { draw, nameOf, type Drawn } from './draw';
import { MAX_ALIKE } from './notices';
import type { OverwriteCheck } from './overwrite-check';
import { isBatch, type Item } from './plan';
import type { Terminal } from './terminal';

/** Exports inputs, and tells what goes wrong. Each step gives whether it went well. */
export class Exporter {
  /** For each input, the images that its last picture named. */
  readonly images: Map<string, string[]> = new Map();
  private readonly isBatch: boolean;

  constructor(
    private job: Job,
    private readonly terminal: Terminal,
  ) {
    this.isBatch = isBatch(job);
  }

  loadModel(): boolean {
    const { model, layout } = this.job;
    try {
      if (model !== undefined)
        this.job = { ...this.job, layout: { ...layout, selector: loadSelector(model) } };
      return true;
    } catch (error) {
      return this.fail(`${model}`, error);
    }
  }

  async export({ input, output }: Item, overwrites: OverwriteCheck): Promise<boolean> {
    let drawn: Drawn;
    try {
      drawn = await draw(input, this.job, this.terminal);
    } catch (error) {
      return this.fail(nameOf(input), error);
    }
    this.images.set(input, drawn.images);
    try {
      if (output === undefined) this.terminal.write(drawn.bytes);
      else this.write(input, output, drawn.bytes, overwrites);
    } catch (error) {
      return this.fail(`${output}`, new Error(`Cannot write. ${causeOf(error)}`));
    }
    if (this.isBatch || this.job.watch) this.terminal.write(`${output}\n`);
    return true;
  }

  fail(path: string, error: unknown): false {
    const problems =
      error instanceof InputError
        ? [error, ...sumUpRepeats(error.others, MAX_ALIKE)]
        : [{ line: 1, column: 1, message: causeOf(error) }];
    for (const { line, column, message } of problems)
      this.terminal.tell(`${path}:${line}:${column}: ${message}`);
    return false;
  }

  /** A file that the user named is written in place, since it may be a link or a device. */
  private write(input: string, output: string, bytes: Uint8Array, overwrites: OverwriteCheck): void {
    if (overwrites.isSource(output)) throw new Error('It is an input of this run.');
    if (!this.isBatch) return writeFileSync(output, bytes);
    const refusal = overwrites.reasonToRefuse(input, output, bytes);
    if (refusal) throw new Error(refusal);
    replaceFile(output, withChecksum(bytes, this.job.format));
  }
}
