/** UTF-16 offsets into the decoded text; `end` is exclusive. */
export interface SourceRange {
  start: number;
  end: number;
}

/** Something to tell the author about a file that could still be drawn. Lines and columns count from 1. */
export interface Problem extends SourceRange {
  severity: 'error' | 'warning' | 'hint';
  message: string;
  line: number;
  column: number;
  fix?: Fix;
  /** How many more of its kind were found but not kept. */
  repeats?: number;
  /** It is a hint at something that the author expects to see. */
  changesPicture?: boolean;
}

export interface Fix {
  title: string;
  edits: TextEdit[];
}

/** Problems of one kind differ only in the text and the numbers that they quote. */
export function kindOf({ severity, message }: Pick<Problem, 'severity' | 'message'>): string {
  return `${severity} ${message.replace(/"(?:[^"\\]|\\.)*"|\b\d+\b/g, '')}`;
}

export interface TextEdit extends SourceRange {
  text: string;
}

/** Input that cannot be read. The message is the cause alone; lines and columns count from 1. */
export class InputError extends Error {
  override readonly name: string = 'InputError';
  fix?: Fix;

  constructor(
    message: string,
    readonly line: number,
    readonly column: number,
    readonly range?: SourceRange,
    /** Further errors that a recovering reader found after this one. */
    readonly others: readonly Problem[] = [],
  ) {
    super(message);
  }
}

/** A text that can turn offsets into lines and columns, and collects the problems found in it. */
export class SourceText {
  readonly problems: Problem[] = [];
  private readonly lastOfKind = new Map<string, Problem>();
  private lineStarts: number[] | undefined;

  constructor(readonly text: string) {}

  locate(offset: number): { line: number; column: number } {
    const starts = (this.lineStarts ??= [
      0,
      ...Array.from(this.text.matchAll(/\r\n?|\n/g), (match) => match.index + match[0].length),
    ]);
    let low = 0;
    for (let high = starts.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - starts[low] + 1 };
  }

  error(message: string, range: SourceRange, others: readonly Problem[] = []): InputError {
    const { line, column } = this.locate(range.start);
    return new InputError(message, line, column, { start: range.start, end: range.end }, others);
  }

  /** Past the first problems, repeats are only counted: a generated file can have one fault a million times. */
  report(
    severity: Problem['severity'],
    message: string,
    { start, end }: SourceRange,
    more?: Partial<Problem>,
  ): void {
    const kind = kindOf({ severity, message });
    const last = this.lastOfKind.get(kind);
    if (last && this.problems.length >= MAX_PROBLEMS) last.repeats = (last.repeats ?? 0) + 1;
    else if (this.problems.length < 2 * MAX_PROBLEMS) {
      const problem = { severity, message, start, end, ...this.locate(start), ...more };
      this.problems.push(problem);
      this.lastOfKind.set(kind, problem);
    }
  }
}

const MAX_PROBLEMS = 1000;
