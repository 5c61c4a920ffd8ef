// Answers questions about a DOT text, with lines and characters in place of offsets.
import { spellingsOf, swatchesOf } from '../language/colors';
import { complete } from '../language/complete';
import { helpAt } from '../language/hover';
import { definitionAt, occurrencesAt, outlineOf, type OutlineEntry } from '../language/navigate';
import { nameToChange, rename } from '../language/rename';
import { scan } from '../language/scan';
import type { Structure } from '../language/structure';
import { SourceText, type SourceRange } from '../model/source';
import type { AboutText, LanguageJobs } from '../protocol/language';
import { JobFailure, type Diagnosis, type Source, type TextRange } from '../protocol/worker';
import { drawFence } from './fence';
import { Reader, textOf } from './reader';
import type { Task } from './task';
import { textRange } from './text-range';

/** Each graph of a file costs a pass over all of it, so later graphs are checked up to this many bytes in all. */
const CHECK_BUDGET = 2_000_000;

type Table = {
  [Name in keyof LanguageJobs]: (
    input: Parameters<LanguageJobs[Name]>[0],
    task: Task,
  ) => ReturnType<LanguageJobs[Name]>;
};

/** The text that was last asked about. */
class Subject {
  private stamp?: number;
  private source = new SourceText('');
  private scanned?: Structure;

  text({ source, stamp }: AboutText): string {
    if (stamp !== this.stamp)
      [this.source, this.scanned, this.stamp] = [new SourceText(textOf(source)), undefined, stamp];
    return this.source.text;
  }

  structure(input: AboutText, task: Task): Structure {
    const text = this.text(input);
    return (this.scanned ??= scan(text, pulseOf(task)));
  }

  range(range: SourceRange): TextRange {
    return textRange(this.source, range);
  }

  placed<T extends { range: SourceRange }>(answer: T): Omit<T, 'range'> & { range: TextRange } {
    return { ...answer, range: this.range(answer.range) };
  }

  entry(entry: OutlineEntry): OutlineEntry<TextRange> {
    const children = entry.children.map((child) => this.entry(child));
    return { ...this.placed(entry), nameRange: this.range(entry.nameRange), children };
  }
}

function pulseOf(task: Task): () => void {
  return () => task.progress('Reading', 0);
}

export function createLanguageJobs(): Table {
  const subject = new Subject();
  return {
    dotCompletion: (input, task) => {
      const own = subject.text(input);
      const completion = complete(own, input.offset, (text) =>
        text === own ? subject.structure(input, task) : scan(text, pulseOf(task)),
      );
      return completion && subject.placed(completion);
    },
    dotHelp: (input, task) => {
      const help = helpAt(subject.structure(input, task), input.offset);
      return help && subject.placed(help);
    },
    dotOutline: (input, task) =>
      outlineOf(subject.structure(input, task)).map((entry) => subject.entry(entry)),
    dotDefinition: (input, task) => {
      const definition = definitionAt(subject.structure(input, task), input.offset);
      return definition && subject.range(definition);
    },
    dotOccurrences: (input, task) =>
      occurrencesAt(subject.structure(input, task), input.offset).map((each) => subject.placed(each)),
    dotNameToChange: (input, task) => {
      const name = nameToChange(subject.structure(input, task), input.offset);
      return { range: subject.range(name), text: name.text };
    },
    dotRename: (input, task) =>
      rename(subject.structure(input, task), input.offset, input.name).map((edit) => ({
        range: subject.range(edit),
        text: edit.text,
      })),
    dotSwatches: (input, task) =>
      swatchesOf(subject.structure(input, task)).map((each) => subject.placed(each)),
    dotColorSpellings: (input, task) => spellingsOf(subject.structure(input, task), input.range, input.color),
    dotProblems: ({ source }, task) => problemsOf(source, task),
    drawFence,
  };
}

/** What a preview would report, for each graph of the file. */
function problemsOf(source: Source, task: Task): Diagnosis[] {
  const problems = new Map<string, Diagnosis>();
  try {
    for (let graphIndex = 0, count = 1; graphIndex < count; graphIndex++) {
      const { reading } = new Reader().read({ ...source, graphIndex });
      for (const problem of reading.problems) problems.set(`${problem.range} ${problem.message}`, problem);
      count = Math.min(reading.graphNames.length, CHECK_BUDGET / source.bytes.length);
      task.progress('Reading', 0);
    }
  } catch (error) {
    if (error instanceof JobFailure && error.kind === 'input') return error.problems;
    throw error;
  }
  return [...problems.values()];
}
