// Record labels: `<port> text | { nested | fields }`.
import type { RecordContent, RecordField } from '../../model/label';
import { MAX_DEPTH } from '../limits';
import { decodeEntities, substituteNames, textContent, type Names } from './text';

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
  for (const { 0: piece, 1: port, index } of label.matchAll(
    /<((?:[^\\<>{}|]|\\[^]){0,1000})>|[^\\<>{}|]+|\\?[^]/g,
  )) {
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
    } else extend(draft, piece, port, index);
  }
  if (open.length > 1) throw new LabelError('A "{" in this record is never closed.', label.length);
  open[0].fields.push(finish(draft, names));
  return open[0];
}

function isBlank({ text, port, nested }: Draft): boolean {
  return text.trim() === '' && port === undefined && !nested;
}

function extend(draft: Draft, piece: string, port: string | undefined, index: number): void {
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
  const words = text.replace(/[^\P{Cc}\x7f-\x9f]/gu, '').match(/(?:[^\\ ]+|\\[^]?)+/g);
  return words?.join(' ') ?? '';
}

function finish({ text, port, nested }: Draft, names: Names): RecordField | RecordContent {
  if (nested) return nested;
  const field: RecordField = {
    kind: 'field',
    text: textContent(substituteNames(squeeze(text), names) || ' '),
  };
  if (port) field.port = port;
  return field;
}
