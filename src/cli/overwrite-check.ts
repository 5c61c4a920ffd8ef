// What an export may not replace.
import { lstatSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { hasValidChecksum } from '../files/checksum';
import { differOnlyInLineEnds } from '../files/line-ends';
import { constraintsFileName } from '../formats/file-names';
import { sidecarName } from '../formats/sidecar';
import type { Job } from './arguments';
import { identityOf } from './disk';
import type { Item } from './plan';

/** All files that say how an input is drawn, whether they exist or not. */
export function sourcesOf(input: string, { graphIndex, model }: Job): string[] {
  return [input, sidecarName(input, graphIndex), constraintsFileName(input), ...(model ? [model] : [])];
}

export class OverwriteCheck {
  private readonly sources: Set<string | undefined>;
  /** The first input of the run that each output belongs to. */
  private readonly owners = new Map<string, string>();

  constructor(
    items: readonly Item[],
    private readonly job: Job,
    descriptor?: number,
  ) {
    const files =
      descriptor === undefined ? items.flatMap(({ input }) => sourcesOf(input, job)) : [descriptor];
    this.sources = new Set(files.map(identityOf));
    this.sources.delete(undefined);
    for (const { input, output } of items.toReversed())
      if (output !== undefined) this.owners.set(resolve(output).toLowerCase(), input);
  }

  isSource(path: string): boolean {
    return this.sources.has(identityOf(path));
  }

  /** Why an export must not be written under a name that the command chose, if it must not. */
  reasonToRefuse(input: string, output: string, bytes: Uint8Array): string | undefined {
    const owner = this.owners.get(resolve(output).toLowerCase());
    if (owner !== input) return `Both ${owner} and ${input} would get this name.`;
    if (this.job.force || isFree(output, bytes)) return undefined;
    return 'It is another file, or was changed since its export. --force replaces it.';
  }
}

function isFree(path: string, bytes: Uint8Array): boolean {
  const stats = lstatSync(path, { throwIfNoEntry: false });
  if (!stats) return true;
  const old = stats.isFile() ? readFileSync(path) : undefined;
  return old !== undefined && (differOnlyInLineEnds(old, bytes) || hasValidChecksum(old));
}
