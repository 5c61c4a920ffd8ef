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
import type { TextRange } from '../protocol/snapshot';
import { textOf } from './reader';
import type { JobTable, Task } from './task';
import { textRange } from './text-range';

/** The text that was last asked about. */
class ScannedText {
  private stamp?: number;
  private source = new SourceText('');
  private cached?: Structure;

  text({ source, stamp }: AboutText): string {
    if (stamp !== this.stamp)
      [this.source, this.cached, this.stamp] = [new SourceText(textOf(source)), undefined, stamp];
    return this.source.text;
  }

  /** Completion also asks about a repaired copy of the text, which is not kept. */
  structure(input: AboutText, task: Task, text: string = this.text(input)): Structure {
    const heartbeat = (): void => task.progress('Reading', 0);
    return text === this.source.text ? (this.cached ??= scan(text, heartbeat)) : scan(text, heartbeat);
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

export function languageJobs(): Pick<JobTable, keyof LanguageJobs> {
  const scanned = new ScannedText();
  return {
    dotCompletion: (input, task) => {
      const structureOf = (text: string): Structure => scanned.structure(input, task, text);
      const completion = complete(scanned.text(input), input.offset, structureOf);
      return completion && scanned.placed(completion);
    },
    dotHelp: (input, task) => {
      const help = helpAt(scanned.structure(input, task), input.offset);
      return help && scanned.placed(help);
    },
    dotOutline: (input, task) =>
      outlineOf(scanned.structure(input, task)).map((entry) => scanned.entry(entry)),
    dotDefinition: (input, task) => {
      const definition = definitionAt(scanned.structure(input, task), input.offset);
      return definition && scanned.range(definition);
    },
    dotOccurrences: (input, task) =>
      occurrencesAt(scanned.structure(input, task), input.offset).map((each) => scanned.placed(each)),
    dotNameToChange: (input, task) => {
      const name = nameToChange(scanned.structure(input, task), input.offset);
      return { range: scanned.range(name), text: name.text };
    },
    dotRename: (input, task) =>
      rename(scanned.structure(input, task), input.offset, input.name).map((edit) => ({
        range: scanned.range(edit),
        text: edit.text,
      })),
    dotSwatches: (input, task) =>
      swatchesOf(scanned.structure(input, task)).map((each) => scanned.placed(each)),
    dotColorSpellings: (input, task) => spellingsOf(scanned.structure(input, task), input.range, input.color),
  };
}
