// The jobs behind DOT's language features.
import type { Swatch } from '../language/colors';
import type { Completion } from '../language/complete';
import type { Help } from '../language/hover';
import type { Occurrence, OutlineEntry } from '../language/navigate';
import type { Color } from '../model/label';
import type { SourceRange } from '../model/source';
import type { Replacement, Source, TextRange } from './snapshot';

export interface AboutText {
  source: Source;
  /** Differs between any two texts, so that a worker can tell the one that it has scanned already. */
  stamp: number;
}

export interface AboutPlace extends AboutText {
  offset: number;
}

export interface LanguageJobs {
  dotCompletion(input: AboutPlace): Completion<TextRange> | undefined;
  dotHelp(input: AboutPlace): Help<TextRange> | undefined;
  dotOutline(input: AboutText): OutlineEntry<TextRange>[];
  dotDefinition(input: AboutPlace): TextRange | undefined;
  dotOccurrences(input: AboutPlace): Occurrence<TextRange>[];
  dotNameToChange(input: AboutPlace): Replacement;
  dotRename(input: AboutPlace & { name: string }): Replacement[];
  dotSwatches(input: AboutText): Swatch<TextRange>[];
  dotColorSpellings(input: AboutText & { range: SourceRange; color: Color }): string[];
}
