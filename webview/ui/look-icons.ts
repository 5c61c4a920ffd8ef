// The choices of the style panel, drawn as the other icons are.
import type { LookProperty } from '../../src/model/appearance';
import { pathIcon } from './icons';

const SHAPES: Readonly<Record<string, string>> = {
  box: 'M1.5 3.5h13v9h-13z',
  rounded: 'M4.5 3.5h7a3 3 0 0 1 3 3v3a3 3 0 0 1-3 3h-7a3 3 0 0 1-3-3v-3a3 3 0 0 1 3-3z',
  ellipse: 'M1 8a7 4.5 0 1 0 14 0A7 4.5 0 1 0 1 8',
  diamond: 'M8 2.5L15 8l-7 5.5L1 8z',
  hexagon: 'M4.5 3.5h7L15 8l-3.5 4.5h-7L1 8z',
  triangle: 'M8 2.5l6.5 10h-13z',
  parallelogram: 'M4.5 3.5H15l-3.5 9H1z',
  cylinder: 'M2.5 4.5a5.5 2 0 0 1 11 0v7a5.5 2 0 0 1-11 0zM2.5 4.5a5.5 2 0 0 0 11 0',
};

const DASHES: Readonly<Record<string, string>> = {
  solid: 'M1 8.5h14',
  dashed: 'M1 8.5h4m1.5 0h3M11 8.5h4',
  dotted: 'M1 8.5h1m2 0h1m2 0h1m2 0h1m2 0h1',
};

const TRIANGLE = 'M1 8.5h7M8 5.5l7 3-7 3z';
const DIAMOND = 'M1 8.5h5l4.5-3 4.5 3-4.5 3-4.5-3z';
const ARROWS: Readonly<Record<string, [path: string, isFilled?: boolean]>> = {
  none: ['M1 8.5h14'],
  normal: [TRIANGLE, true],
  onormal: [TRIANGLE],
  vee: ['M1 8.5h14M9 5l6 3.5L9 12'],
  diamond: [DIAMOND, true],
  odiamond: [DIAMOND],
  dot: ['M1 8.5h8.5a2.5 2.5 0 1 0 5 0a2.5 2.5 0 1 0-5 0', true],
  tee: ['M1 8.5h14M12.5 4.5v8'],
};

export function lookIcon(property: LookProperty, value: string): Element {
  if (property === 'shape' || property === 'dash')
    return pathIcon((property === 'shape' ? SHAPES : DASHES)[value]);
  const [path, isFilled = false] = ARROWS[value];
  const icon = pathIcon(path);
  icon.classList.toggle('filled', isFilled);
  icon.classList.toggle('mirrored', property === 'sourceArrow');
  return icon;
}
