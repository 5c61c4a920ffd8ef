import type { Size } from '../../model/geometry';
import type { Font, Label, TextLine, TextRun } from '../../model/label';
import { measureLabel } from '../../render/measure';

const FONT_SIZES = [15, 13, 11];
const HEADING_SCALES = [1.5, 1.3, 1.15];
/** More than any card shows. */
const LONGEST_TEXT = 5000;

/** Sets a card's Markdown into its box: headings, lists and emphasis, wrapped, and cut off where it does not fit. */
export function cardLabel(text: string, room: Size, isMarkdown: boolean): Label {
  const paragraphs = text
    .slice(0, LONGEST_TEXT)
    .split(/\r\n?|\n/)
    .filter((line) => line.trim() && !/^(```|[-|: ]{3,}$)/.test(line));
  let label: Label = { text };
  for (const size of FONT_SIZES) {
    const styled = paragraphs.map((line) => (isMarkdown ? runsOf(line, size) : [{ text: line }]));
    const lines = styled.flatMap((runs) => wrapped(runs, size, room.width));
    const shown = fitting(lines, size, room.height);
    if (lines.length > 1) for (const line of shown) line.align = 'left';
    label = { text, content: { kind: 'text', lines: shown }, font: { size } };
    if (shown.length === lines.length) return label;
    if (size === FONT_SIZES.at(-1)) shown.at(-1)?.runs.push({ text: '…' });
  }
  return label;
}

function runsOf(line: string, size: number): TextRun[] {
  const [, hashes, rest] = /^(?:(#{1,6}) +)?([^]*)$/.exec(line) ?? [];
  const base: Font = hashes
    ? { bold: true, size: Math.round(size * (HEADING_SCALES[hashes.length - 1] ?? 1)) }
    : {};
  const plain = rest
    .replace(/^(\s*)[-*+] /, '$1• ')
    .replace(/!?\[\[(?:[^[\]|]*\|)?([^[\]]*)\]\]/g, '$1')
    .replace(/!?\[([^[\]]*)\]\([^()]*\)/g, '$1');
  return plain.split(/(\*\*[^*]+\*\*|`[^`]+`|\*[^*\s][^*]*\*)/).map((part, index): TextRun => {
    if (index % 2 === 0) return { text: part, font: base };
    if (part.startsWith('**'))
      return { text: part.slice(2, -2).replaceAll('`', ''), font: { ...base, bold: true } };
    return {
      text: part.slice(1, -1),
      font: { ...base, ...(part[0] === '`' ? { family: 'Courier' } : { italic: true }) },
    };
  });
}

function measure(runs: TextRun[], size: number): Size {
  return measureLabel({ text: '', content: { kind: 'text', lines: [{ runs }] }, font: { size } });
}

function wrapped(runs: readonly TextRun[], size: number, width: number): TextLine[] {
  const lines: TextLine[] = [{ runs: [] }];
  let used = 0;
  for (const run of runs) {
    // Addresses break after a slash, and text without spaces anywhere.
    for (const word of run.text.match(/ *(?:[^ /\u2e80-\ud7af]{1,24}\/?|[^ ])| +/gu) ?? []) {
      let text = word;
      if (used > 0 && used + measure([{ ...run, text }], size).width > width) {
        lines.push({ runs: [] });
        [used, text] = [0, word.trimStart()];
      }
      used += measure([{ ...run, text }], size).width;
      const line = lines[lines.length - 1].runs;
      const last = line.at(-1);
      if (last && last.font === run.font) last.text += text;
      else line.push({ ...run, text });
    }
  }
  return lines;
}

function fitting(lines: readonly TextLine[], size: number, height: number): TextLine[] {
  let used = 0;
  return lines.filter(
    (line, index) => (used += measure(line.runs, size).height) <= height + 6 || index === 0,
  );
}
