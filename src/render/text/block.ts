// Sets lines of text: the one place where both measuring and drawing get their numbers.
import type { Size } from '../../model/geometry';
import type { Align, Font, TextContent, TextLine } from '../../model/label';
import { directionalRuns, hasRightToLeft, startsRightToLeft } from './bidi';
import { typefaceOf, type Typeface } from './typeface';
import { textWidth } from './width';

export const DEFAULT_FONT_SIZE = 14;
const LINE_SPACING = 1.2;
/** From the top of a line, in ems: it puts mixed-case text in the optical middle. */
const BASELINE = 0.93;
const SCRIPT_SCALE = 0.75;
const SCRIPT_SHIFT = { sub: 0.2, super: -0.33 };
/** Latin, Greek, Cyrillic and punctuation. Forcing a rough estimate on other text would distort it. */
const WELL_MEASURED = /^[ -\u052f\u1e00-\u2122]+$/;

/** A label's font, and a factor on every size within the label. */
export interface BaseFont extends Font {
  zoom?: number;
}

export interface SetRun {
  text: string;
  font: Font;
  typeface: Typeface;
  size: number;
  bold: boolean;
  italic: boolean;
  width: number;
  /** It must be squeezed or stretched to its width. */
  fitted: boolean;
  /** Below the baseline. */
  shift: number;
  rightToLeft?: boolean;
}

export interface SetLine {
  /** From left to right. */
  runs: SetRun[];
  align?: Align;
  width: number;
  /** From the top of the block. */
  baseline: number;
}

export interface TextBlock extends Size {
  lines: SetLine[];
}

export function plainText(text: string): TextContent {
  const lines = text === '' ? [] : text.split(/\r\n?|\n/);
  return { kind: 'text', lines: lines.map((line) => ({ runs: [{ text: line }] })) };
}

export function setText(content: TextContent, base: BaseFont): TextBlock {
  const block: TextBlock = { lines: [], width: 0, height: 0 };
  for (const line of content.lines) {
    const runs = inVisualOrder(line.runs.map((run) => setRun(run.text, inherit(base, run.font))));
    const width = runs.reduce((sum, run) => sum + run.width, 0);
    const size = lineSize(line, base);
    block.lines.push({ runs, align: line.align, width, baseline: block.height + BASELINE * size });
    block.width = Math.max(block.width, width);
    block.height += LINE_SPACING * size;
  }
  return block;
}

/** A line in one font stays whole, for whatever draws it to put in order. */
function inVisualOrder(runs: SetRun[]): SetRun[] {
  if (!runs.some((run) => hasRightToLeft(run.text))) return runs;
  const line = runs.map((run) => run.text).join('');
  const rightToLeft = startsRightToLeft(line);
  if (runs.length === 1) return [{ ...runs[0], rightToLeft }];
  let length = 0;
  const ends = runs.map((run) => (length += run.text.length));
  const owners = runs.flatMap((run) => Array<SetRun>(run.text.length).fill(run));
  return directionalRuns(line, rightToLeft, new Set(ends)).map((part) => ({
    ...setRun(line.slice(part.start, part.end), owners[part.start].font),
    rightToLeft: part.rightToLeft,
  }));
}

function inherit(base: BaseFont, own: Font | undefined): BaseFont {
  if (!own) return base;
  return { ...base, ...Object.fromEntries(Object.entries(own).filter(([, value]) => value !== undefined)) };
}

function usableSize(size: number | undefined): number {
  return size !== undefined && Number.isFinite(size) ? Math.max(1, size) : DEFAULT_FONT_SIZE;
}

function lineSize(line: TextLine, base: BaseFont): number {
  const largest = line.runs.reduce((size, run) => Math.max(size, usableSize(run.font?.size ?? base.size)), 0);
  return (largest || usableSize(base.size)) * (base.zoom ?? 1);
}

function setRun(written: string, font: BaseFont): SetRun {
  const text = printable(written);
  const typeface = typefaceOf(font.family);
  const fullSize = usableSize(font.size) * (font.zoom ?? 1);
  const size = font.script ? fullSize * SCRIPT_SCALE : fullSize;
  const bold = Boolean(font.bold) || typeface.bold;
  const italic = Boolean(font.italic) || typeface.italic;
  const fitted = !typeface.exact && WELL_MEASURED.test(text);
  const stretch = fitted ? typeface.stretch : Math.max(1, typeface.stretch);
  const width = textWidth(text, typeface.metrics, bold, italic) * stretch * size;
  const shift = font.script ? SCRIPT_SHIFT[font.script] * fullSize : 0;
  return { text, font, typeface, size, bold, italic, width, fitted, shift };
}

function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (control) => (control === '\t' ? '    ' : control === '\n' ? ' ' : ''));
}
