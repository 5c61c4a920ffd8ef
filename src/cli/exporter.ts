import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { replaceFile } from '../files/atomic-write';
import { withChecksum } from '../files/checksum';
import { differOnlyInLineEnds } from '../files/line-ends';
import { causeOf } from '../files/load';
import { loadSelector } from '../files/selector';
import { sumUpRepeats } from '../model/repeats';
import { InputError } from '../model/source';
import type { Job } from './arguments';
import { draw, nameOf, type Drawn } from './draw';
import { MAX_ALIKE } from './notices';
import { writeNamed } from './named-output';
import type { OverwriteCheck } from './overwrite-check';
import { isBatch, type Item } from './plan';
import { FileError } from './subcommand-files';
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
    if (this.job.check) return output === undefined || this.check(input, output, drawn.bytes);
    try {
      if (output === undefined) this.terminal.write(drawn.bytes);
      else await this.write(input, output, drawn.bytes, overwrites);
    } catch (error) {
      return this.fail(`${output}`, new Error(`Cannot write. ${causeOf(error)}`));
    }
    if (this.isBatch || this.job.watch) this.terminal.write(`${output}\n`);
    return true;
  }

  fail(path: string, error: unknown): false {
    if (error instanceof FileError) {
      this.terminal.tell(error.message);
      return false;
    }
    const problems =
      error instanceof InputError
        ? [error, ...sumUpRepeats(error.others, MAX_ALIKE)]
        : [{ line: 1, column: 1, message: causeOf(error) }];
    for (const { line, column, message } of problems)
      this.terminal.tell(`${path}:${line}:${column}: ${message}`);
    return false;
  }

  private check(input: string, output: string, bytes: Uint8Array): boolean {
    try {
      if (!existsSync(output)) throw new Error(`The export of ${nameOf(input)} is missing.`);
      const stored = readFileSync(output);
      if ([bytes, withChecksum(bytes, this.job.format)].some((fresh) => differOnlyInLineEnds(stored, fresh)))
        return true;
      throw new Error(`It is out of date. Export ${nameOf(input)} again.`);
    } catch (error) {
      return this.fail(output, error);
    }
  }

  private async write(
    input: string,
    output: string,
    bytes: Uint8Array,
    overwrites: OverwriteCheck,
  ): Promise<void> {
    if (overwrites.isSource(output)) throw new Error('It is an input of this run.');
    if (!this.isBatch) return writeNamed(output, bytes);
    const refusal = overwrites.reasonToRefuse(input, output, bytes);
    if (refusal) throw new Error(refusal);
    mkdirSync(dirname(output), { recursive: true });
    await replaceFile(output, withChecksum(bytes, this.job.format));
  }
}
