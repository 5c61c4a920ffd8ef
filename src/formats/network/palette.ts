import type { Color } from '../../model/label';
import { colorOfChannels } from '../values';
import type { Attributed, Columns } from './columns';

/** Neighbours in the list differ most, since a file's first few classes are usually its largest. */
export const PALETTE: readonly Color[] = [
  '#4c8bd9',
  '#f0923b',
  '#55b06a',
  '#e2606b',
  '#9a7ad6',
  '#3fb8b8',
  '#e0bd35',
  '#e584c0',
  '#a9805f',
  '#8c99a8',
  '#a2c241',
  '#6a6fe0',
];

const CLASS_NAMES =
  'group community cluster modularityClass partition category club labelV labels class type kind label ' +
  'nodeType layer team department party country bipartite color';

/** `share` 0 is the colour itself, and 1 is white or, if negative, black. */
export function tinted(color: Color, share: number): Color {
  const towards = share < 0 ? 0 : 255;
  const channels = [1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16));
  return colorOfChannels(channels.map((value) => value + (towards - value) * Math.abs(share)));
}

export function isDark(color: Color): boolean {
  const [red, green, blue, alpha] = [1, 3, 5, 7].map((at) => parseInt(color.slice(at, at + 2) || 'ff', 16));
  return alpha > 128 && 0.299 * red + 0.587 * green + 0.114 * blue < 125;
}

/** A colour for each class, if some attribute plainly sorts the nodes into classes. */
export function classColors(columns: Columns, labelName?: string): (row: Attributed) => Color | undefined {
  const name = columns.find(CLASS_NAMES).find((candidate) => {
    const { filled, distinct } = columns.variety(candidate);
    return candidate !== labelName && distinct > 1 && (distinct <= 6 || distinct * 2 <= filled);
  });
  // By first appearance, so that a class added at the end of the file recolours nothing.
  const colors = new Map<string, Color>();
  return ({ attributes }) => {
    const value = name === undefined ? undefined : attributes.get(name);
    if (!value) return undefined;
    if (!colors.has(value)) colors.set(value, PALETTE[colors.size % PALETTE.length]);
    return colors.get(value);
  };
}

export const NETWORK_COLOR = PALETTE[0];
