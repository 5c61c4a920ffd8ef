import type { Shown } from '../editing/lens/show';
import { loadCompanions } from '../files/companions';
import { decode, decodeTyped, type Decoded } from '../formats/decode';
import { editFactsOf } from '../formats/edit';
import { checkFileSize } from '../formats/limits';
import { readDecoded } from '../formats/read';
import type { Graph } from '../model/graph';
import type { Lens } from '../model/lens';
import { sumUpRepeats } from '../model/repeats';
import { SourceText, type InputError, type Problem, type TextEdit } from '../model/source';
import type { Snapshot, Source } from '../protocol/snapshot';
import { JobFailure, type Diagnosis, type FixEdit, type Reading } from '../protocol/worker';
import { legacyEncodingOf } from './encoding';
import { catchInputError } from './input-error';
import { graphAsShown, withStoredFolds } from './lens-views';
import { digestOf } from './text-change';
import { textRange } from './text-range';

const MAX_ALIKE = 20;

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
    const decoded = catchInputError(() => decodeSource(source), fail);
    const { text } = decoded;
    const key = JSON.stringify([
      source.fileName,
      source.graphIndex,
      source.path,
      source.roots,
      source.companionStamp,
      decoded.doubt,
    ]);
    if (this.last?.key !== key || this.last.file.text !== text) {
      this.last = undefined;
      const failIn = (error: InputError): never => fail(error, text);
      this.last = { key, file: catchInputError(() => readText(decoded, source), failIn) };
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

export function textOf(source: Source): string {
  return decodeSource(source).text;
}

function decodeSource({ bytes, typed, fileName }: Source): Decoded {
  checkFileSize(bytes.length);
  // Not every decoder takes shared memory.
  const own = bytes.slice();
  return typed ? decodeTyped(own) : decode(own, fileName);
}

function readText(decoded: Decoded, source: Source): Parsed {
  const { text } = decoded;
  const graph = readDecoded(decoded, source.fileName, { graphIndex: source.graphIndex });
  loadCompanions(graph, source.path, source.roots);
  const { graphNames, graphIndex } = graph;
  const reading = {
    graphNames,
    graphIndex,
    problems: diagnose(text, graph.problems),
    editFacts: editFactsOf(graph, text),
  };
  return { text, textDigest: digestOf(text), graph, reading };
}

/** Gives an `InputError` the form in which the host shows it. */
function fail(error: InputError, text?: string): never {
  if (text?.trim() === '') throw new JobFailure('input', error.message);
  const { message, line, column, range = { start: 0, end: 0 }, others, fix } = error;
  const first: Problem = { severity: 'error', message, line, column, ...range, fix };
  throw new JobFailure('input', message, diagnose(text ?? '', [first, ...others]));
}

function diagnose(text: string, problems: readonly Problem[]): Diagnosis[] {
  const source = new SourceText(text);
  const placed = (edit: TextEdit): FixEdit => ({
    range: textRange(source, edit),
    text: edit.text,
    was: text.slice(edit.start, edit.end),
  });
  return sumUpRepeats(problems, MAX_ALIKE).map(({ severity, message, line, column, start, end, fix }) => ({
    severity,
    message,
    range: end > start ? textRange(source, { start, end }) : [line - 1, column - 1, line - 1, column - 1],
    ...(fix && { fix: { title: fix.title, edits: fix.edits.map(placed) } }),
  }));
}
