import { boundsOf, distance } from '../../src/model/geometry';
import type { Color } from '../../src/model/label';
import type { Gradient, ImageMark, Mark, PathMark, TextMark } from '../../src/render/marks';

/** Text with fewer pixels than this is no more than a smudge. */
const LEAST_TEXT_PIXELS = 3;
const TEXT_ALIGN = { start: 'left', middle: 'center', end: 'right' } as const;

/** Paints marks on a canvas that has `scale` pixels to a point. */
export function paintMarks(context: CanvasRenderingContext2D, marks: readonly Mark[], scale: number): void {
  for (const mark of marks) {
    if (mark.kind === 'group') paintMarks(context, mark.marks, scale);
    else if (mark.kind === 'path') paintPath(context, mark);
    else if (mark.kind === 'image') paintImageFrame(context, mark);
    else if (mark.size * scale >= LEAST_TEXT_PIXELS) paintText(context, mark);
  }
}

function paintPath(context: CanvasRenderingContext2D, mark: PathMark): void {
  const path = new Path2D(mark.path);
  if (mark.fill) {
    context.fillStyle = fillStyle(context, mark.fill);
    context.fill(path);
  }
  if (!mark.stroke || mark.strokeWidth === 0) return;
  context.strokeStyle = mark.stroke;
  context.lineWidth = mark.strokeWidth ?? 1;
  if (mark.dashes) context.setLineDash(mark.dashes);
  context.stroke(path);
  if (mark.dashes) context.setLineDash([]);
}

function fillStyle(context: CanvasRenderingContext2D, fill: Color | Gradient): string | CanvasGradient {
  if (typeof fill === 'string') return fill;
  const { kind, from, to, stops } = fill;
  const gradient =
    kind === 'linear'
      ? context.createLinearGradient(from.x, from.y, to.x, to.y)
      : context.createRadialGradient(from.x, from.y, 0, from.x, from.y, distance(from, to));
  for (const { offset, color } of stops) gradient.addColorStop(Math.min(1, Math.max(0, offset)), color);
  return gradient;
}

function paintText(context: CanvasRenderingContext2D, mark: TextMark): void {
  context.font = `${mark.italic ? 'italic ' : ''}${mark.bold ? 'bold ' : ''}${mark.size}px ${mark.family}`;
  context.textAlign = TEXT_ALIGN[mark.anchor];
  context.fillStyle = mark.color;
  context.fillText(mark.text, mark.x, mark.y, mark.width || undefined);
}

/** Among thousands of things an image is shown by its place alone, and is decoded only from nearer. */
function paintImageFrame(context: CanvasRenderingContext2D, mark: ImageMark): void {
  const { left, top } = boundsOf(mark);
  context.fillStyle = '#80808060';
  context.fillRect(left, top, mark.width, mark.height);
}
