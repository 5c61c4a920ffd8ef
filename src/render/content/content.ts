import type { Box, Point, Size } from '../../model/geometry';
import type { Content, Label } from '../../model/label';
import { plainText, setText, type BaseFont } from '../text/block';
import { imageSize } from './image';
import type { ContentBlock } from './piece';
import { placeRecord, recordSize } from './record';
import { placeTable, tableSize } from './table';

/** Between text and the outline round it, where the file sets none. */
export const DEFAULT_MARGIN: Point = { x: 8, y: 4 };

export function contentOf(label: Label): Content {
  return label.content ?? plainText(label.text);
}

/** `margin` is that of a record's fields. */
export function contentSize(content: Content, font: BaseFont, margin: Point = DEFAULT_MARGIN): Size {
  if (content.kind === 'record') return recordSize(content, font, margin);
  if (content.kind === 'table') return tableSize(content, font);
  const { width, height } = content.kind === 'image' ? imageSize(content) : setText(content, font);
  return { width, height: width > 0 || content.kind === 'image' || content.lines.length > 1 ? height : 0 };
}

/** Records and tables fill the box; text is centred in its height. */
export function placeContent(
  content: Content,
  font: BaseFont,
  box: Box,
  margin: Point = DEFAULT_MARGIN,
): ContentBlock[] {
  if (content.kind === 'record') return placeRecord(content, font, margin, box);
  if (content.kind === 'table') return [placeTable(content, font, box)];
  if (content.kind === 'image') return [{ kind: 'image', image: content, room: box }];
  const block = setText(content, font);
  return [{ kind: 'text', block, box: { x: box.x, y: box.y, width: box.width, height: block.height } }];
}
