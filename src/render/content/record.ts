import { boundsOf, type Box, type Point, type Size } from '../../model/geometry';
import type { RecordContent, RecordField } from '../../model/label';
import { plainText, setText, type BaseFont, type TextBlock } from '../text/block';
import { insetBox, shareOut, type ContentBlock } from './piece';

type Part = RecordField | RecordContent;

/** An empty field is as large as a space. */
function fieldText(field: RecordField, font: BaseFont): TextBlock {
  const block = setText(field.text, font);
  return block.width > 0 || block.lines.length > 1 ? block : setText(plainText(' '), font);
}

export function recordSize(part: Part, font: BaseFont, margin: Point): Size {
  if (part.kind === 'field') {
    const { width, height } = fieldText(part, font);
    return { width: width + 2 * margin.x, height: height + 2 * margin.y };
  }
  const size = { width: 0, height: 0 };
  for (const field of part.fields) {
    const { width, height } = recordSize(field, font, margin);
    size.width = part.direction === 'row' ? size.width + width : Math.max(size.width, width);
    size.height = part.direction === 'row' ? Math.max(size.height, height) : size.height + height;
  }
  return size;
}

/** The fields fill the box, with a rule between neighbours. */
export function placeRecord(part: Part, font: BaseFont, margin: Point, box: Box): ContentBlock[] {
  if (part.kind === 'field') {
    const block = fieldText(part, font);
    const width = Math.max(block.width, insetBox(box, margin.x).width);
    const text: ContentBlock = { kind: 'text', block, box: { ...box, width, height: block.height } };
    return [{ kind: 'frame', frame: { port: part.port }, border: 0, box, pieces: [text] }];
  }
  const across = part.direction === 'row';
  const { left, top, right, bottom } = boundsOf(box);
  const needs = part.fields.map((field) => recordSize(field, font, margin)[across ? 'width' : 'height']);
  let at = across ? left : top;
  return shareOut(needs, across ? box.width : box.height).flatMap((length, i) => {
    const rule: ContentBlock = across
      ? { kind: 'rule', from: { x: at, y: top }, to: { x: at, y: bottom } }
      : { kind: 'rule', from: { x: left, y: at }, to: { x: right, y: at } };
    const middle = at + length / 2;
    const room = across ? { ...box, x: middle, width: length } : { ...box, y: middle, height: length };
    at += length;
    const pieces = placeRecord(part.fields[i], font, margin, room);
    return i > 0 ? [rule, ...pieces] : pieces;
  });
}
