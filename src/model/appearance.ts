// The few parts of a look that can be changed from the picture, in terms that every format's editor knows.
import type { Font } from './label';
import type { EdgeLook, NodeLook } from './look';

export const SHAPE_CHOICES = [
  'box',
  'rounded',
  'ellipse',
  'diamond',
  'hexagon',
  'triangle',
  'parallelogram',
  'cylinder',
] as const;
export const DASH_CHOICES = ['solid', 'dashed', 'dotted'] as const;
export const ARROW_CHOICES = [
  'none',
  'normal',
  'onormal',
  'vee',
  'diamond',
  'odiamond',
  'dot',
  'tee',
] as const;

export type LookProperty = 'fill' | 'stroke' | 'textColor' | 'shape' | 'dash' | 'sourceArrow' | 'targetArrow';

/** Colours are `#rrggbb`, and the rest are from the choices above. A property that is absent does not apply. */
export type Appearance = Partial<Record<LookProperty, string | undefined>>;

export function nodeAppearance(
  { shape, group, look = {} }: { shape: string; group?: boolean; look?: NodeLook },
  font: Font | undefined,
): Appearance {
  const isBox = /^(box|rect|rectangle)$/.test(shape);
  return {
    fill: typeof look.fill === 'string' ? look.fill : undefined,
    stroke: look.stroke,
    textColor: font?.color,
    dash: look.dash ?? 'solid',
    ...(!group && { shape: isBox ? (look.rounded ? 'rounded' : 'box') : shape }),
  };
}

export function edgeAppearance(edge: {
  directed: boolean;
  look?: EdgeLook;
  label?: { font?: Font };
}): Appearance {
  const { directed, look = {}, label } = edge;
  return {
    stroke: look.stroke,
    ...(label && { textColor: label.font?.color }),
    dash: look.dash ?? 'solid',
    sourceArrow: look.sourceArrow ?? 'none',
    targetArrow: look.targetArrow ?? (directed ? 'normal' : 'none'),
  };
}
