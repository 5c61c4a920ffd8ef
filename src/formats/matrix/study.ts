// A matrix and the tables that go with it, read together.
import { counted, someOf } from '../../analysis/network/wording';
import { InputError } from '../../model/source';
import { attributesIn, readNodeAttributes, type NodeAttributes } from './attributes';
import { readMatrix, type Matrix } from './read';
import { scoresOf, standardised, type Scores } from './scores';
import { lineOf } from './sheet';

export interface NamedBytes {
  name: string;
  bytes: Uint8Array;
}

export interface StudyFiles {
  matrix: NamedBytes;
  deviations?: NamedBytes;
  attributes?: NamedBytes;
}

export interface Study {
  matrixName: string;
  deviationsName?: string;
  scores: Scores;
  attributes: NodeAttributes;
  /** What was left out or taken for granted, in sentences. */
  notes: string[];
  /** The comment lines above the matrix, which may say where it comes from. */
  comments: string[];
}

/** Says which of the files an `InputError` is about. */
export class StudyError extends Error {
  constructor(
    readonly file: keyof StudyFiles,
    readonly fault: InputError,
  ) {
    super(fault.message);
  }
}

export function readStudy(files: StudyFiles): Study {
  const { matrix: own, deviations, attributes: described } = files;
  const matrix = within('matrix', () => readMatrix(own.bytes, own.name));
  const { values, notes } = deviations
    ? within('deviations', () => standardised(matrix, readMatrix(deviations.bytes, deviations.name)))
    : { values: matrix.values, notes: [] };
  const scores = within('matrix', () => scoresOf(matrix, values));
  const attributes = attributesIn(matrix, matrix.textColumns);
  if (described) {
    const ids = [...scores.sources, ...matrix.rowNames];
    for (const [id, added] of within('attributes', () =>
      readNodeAttributes(described.bytes, described.name, ids),
    ))
      attributes.set(id, new Map([...(attributes.get(id) ?? []), ...added]));
  }
  return {
    matrixName: own.name,
    deviationsName: deviations?.name,
    scores,
    attributes,
    notes: [...notesOn(matrix, scores), ...notes, ...[own, deviations, described].flatMap(noteOnEncoding)],
    comments: commentsAbove(matrix),
  };
}

function within<T>(file: keyof StudyFiles, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError ? new StudyError(file, error) : error;
  }
}

function notesOn({ sheet, skipped, textColumns }: Matrix, { leftOut }: Scores): string[] {
  const lines = skipped
    .filter(({ cells }) => !cells[0].startsWith('#'))
    .map((row) => `${lineOf(sheet, row)}`);
  const notes = [
    leftOut.length > 0 &&
      `Left out ${counted(leftOut.length, 'row')} with a quarter or more missing: ${someOf(leftOut)}.`,
    lines.length > 0 && `Skipped the text in ${lines.length > 1 ? 'lines' : 'line'} ${someOf(lines)}.`,
    textColumns.length > 0 &&
      `Columns of text became attributes of the nodes: ${someOf(textColumns.map(({ name }) => name))}.`,
  ];
  return notes.filter((note) => note !== false);
}

/** A table cannot declare its encoding. UTF-16 gives itself away by its zeros. */
function noteOnEncoding(file: NamedBytes | undefined): string[] {
  if (!file || file.bytes.includes(0) || !new TextDecoder().decode(file.bytes).includes('\uFFFD')) return [];
  return [`Read ${file.name} as Windows-1252. If names look wrong, save it as UTF-8.`];
}

function commentsAbove({ sheet, skipped, header }: Matrix): string[] {
  return skipped
    .filter(({ cells, offsets }) => cells[0].startsWith('#') && offsets[0] < header.offsets[0])
    .map(({ cells }) => cells.filter(Boolean).join(`${sheet.delimiter} `.trimStart()).replace(/^#\s*/, ''));
}
