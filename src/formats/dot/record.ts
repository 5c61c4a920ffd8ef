// Record labels: `<port> text | { nested | fields }`.
import type { RecordContent, RecordField } from '../../model/label';
import { MAX_DEPTH } from '../limits';
import { decodeEntities, substituteNames, textContent, withoutControls, type Names } from './text';

/** A label that cannot be read; `offset` is into its text. */
export class LabelError extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}

interface Draft {
  text: string;
  port?: string;
  nested?: RecordContent;
}

/** Each level of braces turns the direction. Throws LabelError. */
export function parseRecord(
  label: string,
  direction: RecordContent['direction'],
  names: Names,
): RecordContent {
  const open: RecordContent[] = [{ kind: 'record', direction, fields: [] }];
  let draft: Draft = { text: '' };
  for (let index = 0, end; index < label.length; index = end) {
    end = pieceEnd(label, index);
    const piece = label.slice(index, end);
    const record = open[open.length - 1];
    if (piece === '|' || piece === '}') {
      record.fields.push(finish(draft, names));
      // Graphviz stops reading at a brace that closes nothing.
      if (piece === '}' && open.length === 1) return record;
      draft = { text: '', nested: piece === '}' ? open.pop() : undefined };
    } else if (piece === '{') {
      if (!isBlank(draft))
        throw new LabelError('In a record, "{" must start a field. Write "\\{" for a plain one.', index);
      if (open.length > MAX_DEPTH)
        throw new LabelError(`Fields are nested more than ${MAX_DEPTH} deep.`, index);
      open.push({ kind: 'record', direction: record.direction === 'row' ? 'column' : 'row', fields: [] });
      draft = { text: '' };
    } else extend(draft, piece, index);
  }
  if (open.length > 1) throw new LabelError('A "{" in this record is never closed.', label.length);
  open[0].fields.push(finish(draft, names));
  return open[0];
}

function isMark(character: string): boolean {
  return (
    character === '|' || character === '{' || character === '}' || character === '<' || character === '>'
  );
}

/** A piece is a port in its brackets, another mark, or the text up to the next mark. */
function pieceEnd(label: string, start: number): number {
  const isPort = label[start] === '<';
  if (!isPort && isMark(label[start])) return start + 1;
  let at = isPort ? start + 1 : start;
  while (at < label.length && !isMark(label[at])) at += label[at] === '\\' ? 2 : 1;
  if (!isPort) return at;
  return label[at] === '>' ? at + 1 : start + 1;
}

function isBlank({ text, port, nested }: Draft): boolean {
  return text.trim() === '' && port === undefined && !nested;
}

function extend(draft: Draft, piece: string, index: number): void {
  const port = piece[0] === '<' ? piece.slice(1, -1) : undefined;
  if (draft.nested && piece.trim() !== '') throw new LabelError('In a record, "|" must follow "}".', index);
  if (piece === '<' || piece === '>' || (port !== undefined && draft.port !== undefined)) {
    throw new LabelError(
      'In a record, "<" and ">" name the one port of a field. Write "\\<" and "\\>" for plain ones.',
      index,
    );
  }
  if (port === undefined) draft.text += piece;
  else draft.port = decodeEntities(squeeze(port).replace(/\\([{}|<> ])/g, '$1'));
}

/** Spaces only separate words, unless they are escaped; control characters count for nothing. */
function squeeze(text: string): string {
  const visible = withoutControls(text);
  if (!/^ | $| {2}/.test(visible)) return visible;
  return visible.replace(/\\[^]| +/g, (match, at: number) =>
    match[0] !== ' ' ? match : at === 0 || at + match.length === visible.length ? '' : ' ',
  );
}

function finish({ text, port, nested }: Draft, names: Names): RecordField | RecordContent {
  if (nested) return nested;
  const content = textContent(substituteNames(squeeze(text), names) || ' ');
  return port ? { kind: 'field', text: content, port } : { kind: 'field', text: content };
}
