// Our looks and labels in yEd's terms. Writing says these, and reading an export asks whether they still stand.
import type { GraphNode } from '../../model/graph';
import type {
  Color,
  Label,
  Paint,
  RecordContent,
  RecordField,
  TableCell,
  TableContent,
} from '../../model/label';
import { BLACK, WHITE } from '../../render/contrast';
import { TRANSPARENT } from '../color';
import { ARROWS } from './yed-edges';
import { isYedMarkup } from './yed-labels';

export const DEFAULT_FONT_SIZE = 14;

const BARE_SHAPES = /^(plaintext|plain|none)$/;
const SYNONYMS: ReadonlyMap<string, string> = new Map([
  ['empty', 'onormal'],
  ['open', 'vee'],
  ['ediamond', 'odiamond'],
]);

export function yedArrowOf(arrow: string): string {
  return [...ARROWS].find(([, name]) => name === (SYNONYMS.get(arrow) ?? arrow))?.[0] ?? 'delta';
}

type Figure = Pick<GraphNode, 'shape' | 'look' | 'label' | 'group' | 'invisible'>;

export function hasYedBorder({ shape, look, label, invisible }: Figure): boolean {
  return (
    !invisible && look.peripheries !== 0 && (!BARE_SHAPES.test(shape) || label.content?.kind === 'table')
  );
}

/** yEd has no theme, so a node without a fill is white. */
export function yedColorsOf(node: Figure): Color[] {
  const { shape, look, group, invisible } = node;
  const own = hasYedBorder(node) && !group ? WHITE : undefined;
  return invisible ? [] : twoColorsOf(look.fill ?? (shape === 'point' ? (look.stroke ?? BLACK) : own));
}

/** As many as yEd can show. None for a paint that is clear. */
export function twoColorsOf(paint: Paint | undefined): Color[] {
  const colors =
    typeof paint === 'object' ? paint.colors.slice(0, 2).map(({ color }) => color) : [paint ?? []].flat();
  return colors[0] === TRANSPARENT ? [] : [...new Set(colors)];
}

/** Fields and cells that stand side by side share a line, so that the text fits its node. */
export function yedTextOf({ text, content }: Label): string {
  return content?.kind === 'record' || content?.kind === 'table' ? linesOf(content).join('\n') : text;
}

function linesOf(content: RecordContent | RecordField | TableContent | TableCell['content']): string[] {
  switch (content.kind) {
    case 'image':
      return [];
    case 'text':
      return content.lines.map(({ runs }) => runs.map((run) => run.text).join(''));
    case 'field':
      return linesOf(content.text);
    case 'table':
      return content.rows.flatMap((row) => sideBySide(row.map((cell) => linesOf(cell.content))));
    case 'record': {
      const blocks = content.fields.map(linesOf);
      return content.direction === 'row' ? sideBySide(blocks) : blocks.flat();
    }
  }
}

function sideBySide(blocks: readonly string[][]): string[] {
  const height = blocks.reduce((most, lines) => Math.max(most, lines.length), 0);
  return Array.from({ length: height }, (_, line) =>
    blocks.flatMap((lines) => lines[line]?.trim() || []).join(' | '),
  );
}

/** yEd takes a label that begins with `<html>` for markup, so such a text is written as markup that shows it. */
export function asYedText(text: string): string {
  if (!isYedMarkup(text)) return text;
  return `<html>${text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;').replaceAll('\n', '<br>')}`;
}
