import type { Shown } from '../editing/lens/show';
import { loadCompanions } from '../files/companions';
import { decodeText } from '../formats/decode';
import { checkFileSize } from '../formats/limits';
import { readGraphText } from '../formats/read';
import type { Graph } from '../model/graph';
import type { Lens } from '../model/lens';
import { SourceText, type InputError, type Problem } from '../model/source';
import type { Snapshot, Source } from '../protocol/snapshot';
import { JobFailure, type Diagnosis, type Reading } from '../protocol/worker';
import { legacyEncodingOf } from './encoding';
import { catchInputError } from './input-error';
import { graphAsShown, withStoredFolds } from './lens-views';
import { digestOf } from './text-change';
import { textRange } from './text-range';

interface Parsed {
  text: string;
  textDigest: string;
  graph: Graph;
  reading: Reading;
}

export interface ReadFile extends Parsed, Shown {
  /** The one that `graph` is seen through. */
  lens?: Lens;
}

/** Reads sources. It remembers the last one, which the jobs that follow a layout ask for again. */
export class Reader {
  private last?: { key: string; file: Parsed };

  /** With a snapshot, the groups are folded as that has them. */
  read(source: Source, snapshot?: Snapshot): ReadFile {
    const text = catchInputError(() => textOf(source), fail);
    const key = JSON.stringify([
      source.fileName,
      source.graphIndex,
      source.path,
      source.roots,
      source.companionStamp,
    ]);
    if (this.last?.key !== key || this.last.file.text !== text) {
      this.last = undefined;
      const failIn = (error: InputError): never => fail(error, text);
      this.last = { key, file: catchInputError(() => readText(text, source), failIn) };
    }
    const { file } = this.last;
    const legacyEncoding = source.typed ? undefined : legacyEncodingOf(source.bytes, text);
    const lens = snapshot ? withStoredFolds(source, snapshot) : source.lens;
    const shown = graphAsShown(file.graph, { clusters: source.clusters, lens });
    return { ...file, ...shown, lens, reading: { ...file.reading, legacyEncoding } };
  }

  forget(): void {
    this.last = undefined;
  }
}

export function textOf({ bytes, typed, fileName }: Source): string {
  checkFileSize(bytes.length);
  // Not every decoder takes shared memory.
  const own = bytes.slice();
  return typed ? new TextDecoder().decode(own) : decodeText(own, fileName);
}

function readText(text: string, source: Source): Parsed {
  const graph = readGraphText(text, source.fileName, { graphIndex: source.graphIndex });
  loadCompanions(graph, source.path, source.roots);
  const { graphNames, graphIndex } = graph;
  const reading = { graphNames, graphIndex, problems: diagnose(text, graph.problems) };
  return { text, textDigest: digestOf(text), graph, reading };
}

/** Gives an `InputError` the form in which the host shows it. */
function fail(error: InputError, text?: string): never {
  if (text?.trim() === '') throw new JobFailure('input', error.message);
  const { message, line, column, range = { start: 0, end: 0 }, others } = error;
  const first: Problem = { severity: 'error', message, line, column, ...range };
  throw new JobFailure('input', message, diagnose(text ?? '', [first, ...others]));
}

function diagnose(text: string, problems: readonly Problem[]): Diagnosis[] {
  const source = new SourceText(text);
  return problems.map(({ severity, message, line, column, start, end }) => ({
    severity,
    message,
    range: end > start ? textRange(source, { start, end }) : [line - 1, column - 1, line - 1, column - 1],
  }));
}
