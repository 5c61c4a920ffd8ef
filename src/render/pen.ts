import type { Color, Dash, Interactive } from '../model/label';
import { alphaOf } from './contrast';
import type { Mark, PathMark } from './marks';

/** A line, or nothing where it would not show. */
export function strokeMarks(path: string, stroke: Color, strokeWidth: number, dash?: Dash): PathMark[] {
  if (path === '' || !(strokeWidth > 0) || alphaOf(stroke) === 0) return [];
  const mark: PathMark = { kind: 'path', path, stroke, strokeWidth };
  const unit = Math.max(1, strokeWidth);
  if (dash)
    mark.dashes = dash === 'dotted' ? [1.3 * unit, 1.2 + 1.5 * unit] : [3.5 + 2 * unit, 2 + 1.5 * unit];
  return [mark];
}

/** One mark for a fill and the outline on the same path, which halves the elements of a large picture. */
export function outlined(fills: PathMark[], strokes: PathMark[]): PathMark[] {
  const merge = fills.length === 1 && fills[0].path === strokes[0]?.path;
  return merge ? [{ ...strokes[0], fill: fills[0].fill }, ...strokes.slice(1)] : [...fills, ...strokes];
}

export function interactive(marks: Mark[], { tooltip, link, linkTarget }: Interactive = {}): Mark[] {
  if (!(tooltip || link) || marks.length === 0) return marks;
  return [{ kind: 'group', tooltip, link, ...(linkTarget && { linkTarget }), marks }];
}
