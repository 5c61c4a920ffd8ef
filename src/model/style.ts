export const STYLES = [
  'auto',
  'layered',
  'orthogonal',
  'organic',
  'stress',
  'circular',
  'tree',
  'keep',
] as const;
export const EDGE_STYLES = ['straight', 'polyline', 'orthogonal', 'spline', 'curved'] as const;
export const DIRECTIONS = ['down', 'up', 'right', 'left'] as const;

export type Style = (typeof STYLES)[number];
export type EdgeStyle = (typeof EDGE_STYLES)[number];

/** Where edges point in a layered drawing or a tree. */
export type Direction = (typeof DIRECTIONS)[number];

export function isOneOf<T extends string>(choices: readonly T[], value: unknown): value is T {
  return choices.some((choice) => choice === value);
}
