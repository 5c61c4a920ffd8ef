import type { DrawnNode } from '../model/drawing';
import type { Color, Paint } from '../model/label';
import { imageMarks, labelMarks, pieceMarks, plateMark } from './content/marks';
import { insetBox } from './content/piece';
import { faceOf, formOfFace, interiorOf, shapeBoxOf } from './interior';
import type { Mark, PathMark } from './marks';
import { fillMarks } from './paint';
import type { Palette, Surface } from './palette';
import { interactive, outlined, strokeMarks } from './pen';
import { figureOf } from './shapes/figure';
import { peripheryWidth, type Form } from './shapes/form';

const NODE_RADIUS = 2;
const GROUP_RADIUS = 4;

/** A node or a group, with its labels. */
export function nodeMarks(node: DrawnNode, palette: Palette): Mark[] {
  if (node.invisible) return [];
  const face = faceOf(node);
  const { look } = face;
  const form = formOfFace(face);
  const shape = look.shapeSize ? { ...node, ...shapeBoxOf(face, node) } : node;
  const { marks, surface: inside } = shapeMarks(shape, form, palette);
  const surface = look.shapeSize ? palette.behind(node) : inside;
  const interior = interiorOf(
    face,
    form,
    node.group ? { ...node, x: node.x + (palette.titleShifts.get(node.id) ?? 0) } : node,
  );
  const background = { palette, surface, stroke: look.stroke, ruleWidth: look.strokeWidth, dash: look.dash };
  return interactive(
    [
      ...marks,
      ...(look.image
        ? imageMarks({ image: look.image, room: insetBox(shape, 1 + peripheryWidth(form)) })
        : []),
      ...(interior.overflows && !look.image ? [plateMark(interior.box, surface)] : []),
      ...pieceMarks(interior.pieces, background),
      ...(node.outsideLabel ? labelMarks(node.outsideLabel, palette) : []),
    ],
    look,
  );
}

/** The shape, and the surface that it leaves for the label. */
function shapeMarks(node: DrawnNode, form: Form, palette: Palette): { marks: PathMark[]; surface: Surface } {
  const { fill, stroke, strokeWidth = 1, dash } = node.look ?? {};
  const behind = palette.behind(node);
  if (form.peripheries === 0 && fill === undefined && form.kind !== 'point')
    return { marks: [], surface: behind };
  const figure = figureOf(node.group ? 'box' : node.shape, form, node, softRadius(node));
  const ink = palette.ink(node.group ? 'group' : node.support ? 'edge' : 'outline', stroke, behind);
  const tint = figure.borderless ? undefined : palette.tint(node, behind);
  const paint = form.kind === 'point' ? pointPaint(node, ink, palette) : (fill ?? tint);
  const fills = fillMarks(paint, figure.body, insetBox(node, peripheryWidth(form)), form.kind === 'ellipse');
  const surface = figure.open || (figure.borderless && !fill) ? behind : palette.inside(node);
  if (form.peripheries === 0) return { marks: fills, surface };
  const marks = [
    ...outlined(fills, strokeMarks(figure.borderless ? '' : figure.body, ink, strokeWidth, dash)),
    ...strokeMarks(figure.rings, ink, strokeWidth, dash),
    ...strokeMarks(figure.details ?? '', palette.ink('outline', stroke, surface), strokeWidth, dash),
  ];
  return { marks, surface };
}

/** A point is all ink, so its fill must show on the page as a line must. */
function pointPaint(node: DrawnNode, ink: Color, palette: Palette): Paint {
  const fill = node.look?.fill;
  return typeof fill === 'string' ? palette.ink('outline', fill, palette.behind(node)) : (fill ?? ink);
}

/** The square corners of a table would poke through a softened box. */
function softRadius({ group, content }: DrawnNode): number {
  return group ? GROUP_RADIUS : content?.kind === 'table' ? 0 : NODE_RADIUS;
}
