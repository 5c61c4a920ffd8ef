// From the pieces of a label to marks.
import type { DrawnLabel } from '../../model/drawing';
import { boundsOf, type Box, type Point } from '../../model/geometry';
import type { Color, Dash, Font } from '../../model/label';
import type { Mark, PathMark, TextMark } from '../marks';
import { fillMarks } from '../paint';
import type { Palette, Surface } from '../palette';
import { linePath, polygonPath, roundedPath } from '../path';
import { interactive, outlined, strokeMarks } from '../pen';
import { BOX_CORNERS, cornersIn } from '../shapes/polygon';
import type { SetLine, SetRun } from '../text/block';
import { contentOf, contentSize, placeContent } from './content';
import { imageBox } from './image';
import { insetBox, type ContentBlock, type FramePiece, type ImagePiece, type TextPiece } from './piece';

const FRAME_RADIUS = 8;
const IMAGE_DATA = /^data:image\/[a-z0-9.+-]+[;,]/i;

/** What pieces are drawn on, and the pen of their rules and borders. */
export interface ContentBackground {
  palette: Palette;
  surface: Surface;
  stroke?: Color;
  ruleWidth?: number;
  dash?: Dash;
}

export function pieceMarks(pieces: readonly ContentBlock[], background: ContentBackground): Mark[] {
  return pieces.flatMap((piece): Mark[] => {
    if (piece.kind === 'text') return textMarks(piece, background);
    if (piece.kind === 'frame') return frameMarks(piece, background);
    if (piece.kind === 'image') return imageMarks(piece);
    const ink = background.palette.ink('outline', background.stroke, background.surface);
    return strokeMarks(linePath([piece.from, piece.to]), ink, background.ruleWidth ?? 1, background.dash);
  });
}

/** A label that stands free, in the middle of its box. */
export function labelMarks(label: DrawnLabel, palette: Palette, stroke?: Color): Mark[] {
  const content = contentOf(label);
  const font = label.font ?? {};
  const box = { x: label.x, y: label.y, ...contentSize(content, font) };
  return pieceMarks(placeContent(content, font, box), { palette, surface: palette.at(label), stroke });
}

/** Covers what would run through a label. */
export function plateMark(box: Box, surface: Surface): PathMark {
  const path = roundedPath(cornersIn(insetBox(box, -1.5, 0.5), BOX_CORNERS), 3, true);
  return { kind: 'path', path, fill: `${surface.shown}e0` };
}

export function imageMarks({ image, room }: Omit<ImagePiece, 'kind'>): Mark[] {
  if (image.data === undefined || !IMAGE_DATA.test(image.data)) return [];
  const { x, y, width, height } = imageBox(image, room);
  return [{ kind: 'image', data: image.data, x, y, width, height }];
}

function textMarks({ block, box }: TextPiece, background: ContentBackground): TextMark[] {
  const top = box.y - block.height / 2;
  return block.lines.flatMap((line) => lineMarks(line, box, top + line.baseline, background));
}

/** A lone run hangs on its alignment, so it stays aligned in a font of other widths. */
function lineMarks(line: SetLine, box: Box, baseline: number, background: ContentBackground): TextMark[] {
  const share = line.align === 'left' ? 0 : line.align === 'right' ? 1 : 0.5;
  let left = box.x - box.width / 2 + share * (box.width - line.width);
  const along = line.runs.length === 1 ? share : 0;
  const anchor = along === 0 ? 'start' : along === 1 ? 'end' : 'middle';
  return line.runs.flatMap((run) => {
    const at = { x: left + along * run.width, y: baseline + run.shift };
    left += run.width;
    return run.text.trim() === '' && !decorationOf(run.font) ? [] : runMark(run, at, anchor, background);
  });
}

function runMark(
  run: SetRun,
  at: Point,
  anchor: TextMark['anchor'],
  { palette, surface }: ContentBackground,
): TextMark {
  const { text, width, size, bold, italic, typeface, font } = run;
  return {
    kind: 'text',
    text,
    x: at.x,
    y: at.y,
    anchor,
    width,
    family: typeface.family,
    size,
    color: palette.ink('text', font.color, surface),
    bold,
    italic,
    decoration: decorationOf(font),
    fitted: run.fitted,
    ...(run.rightToLeft && { rightToLeft: true }),
  };
}

function decorationOf({ underline, overline, strike }: Font): string | undefined {
  if (!underline && !overline && !strike) return undefined;
  return [underline && 'underline', overline && 'overline', strike && 'line-through']
    .filter(Boolean)
    .join(' ');
}

function frameMarks({ frame, border, box, pieces }: FramePiece, background: ContentBackground): Mark[] {
  if (frame.invisible) return [];
  const { palette } = background;
  const stroke = frame.stroke ?? background.stroke;
  // A thin border lies on the cell's side, so that neighbours with no spacing share one line.
  const edge = border > 1 ? insetBox(box, border / 2) : box;
  const corners = cornersIn(edge, BOX_CORNERS);
  const path = frame.rounded ? roundedPath(corners, FRAME_RADIUS, true) : polygonPath(corners);
  const ink = palette.ink('outline', stroke, background.surface);
  const sides =
    frame.sides === undefined || frame.sides.length >= 4 ? path : sidesPath(frame.sides, box, border);
  const own = outlined(fillMarks(frame.fill, path, box), strokeMarks(sides, ink, border, frame.dash));
  const within = pieceMarks(pieces, {
    palette,
    surface: palette.painted(frame.fill, background.surface),
    stroke,
  });
  // A cell without a fill must still answer the pointer all over.
  const target: Mark[] =
    (frame.link || frame.tooltip) && !frame.fill ? [{ kind: 'path', path, fill: '#00000000' }] : [];
  return interactive([...target, ...own, ...within], frame);
}

function sidesPath(sides: string, box: Box, border: number): string {
  const { left, top, right, bottom } = boundsOf(box);
  const upright = (x: number): string => linePath([top, bottom].map((y) => ({ x, y })));
  const level = (y: number): string => linePath([left, right].map((x) => ({ x, y })));
  const half = border > 1 ? border / 2 : 0;
  const lines = {
    l: upright(left + half),
    t: level(top + half),
    r: upright(right - half),
    b: level(bottom - half),
  };
  return Object.entries(lines)
    .map(([side, line]) => (sides.includes(side) ? line : ''))
    .join('');
}
