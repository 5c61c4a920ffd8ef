// The jobs behind DOT's language features, and behind the pictures in the Markdown preview.
import type { Swatch } from '../language/colors';
import type { Completion } from '../language/complete';
import type { Help } from '../language/hover';
import type { Occurrence, OutlineEntry } from '../language/navigate';
import type { Color } from '../model/label';
import type { SourceRange } from '../model/source';
import type { Replacement, Source, TextRange } from './worker';

export interface AboutText {
  source: Source;
  /** Differs between any two texts, so that a worker can tell the one that it has scanned already. */
  stamp: number;
}

export interface AboutPlace extends AboutText {
  offset: number;
}

export interface QuestionJobs {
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

export type ThemeKind = 'light' | 'dark' | 'contrastLight' | 'contrastDark';

/** A fenced block of a Markdown file. */
export interface Fence {
  text: string;
  /** Differs between the blocks of one page. */
  key: string;
  theme: ThemeKind;
  /** Images are looked for in this folder, and loaded only from within `roots`. */
  folder: string;
  roots: string[];
}

export interface FencePicture {
  /** Absent if there is an error. */
  svg?: string;
  /** Lines count from 1, within the block. */
  problems: { severity: 'error' | 'warning'; line: number; message: string }[];
}

export interface LanguageJobs extends QuestionJobs {
  drawFence(input: Fence): FencePicture;
}
