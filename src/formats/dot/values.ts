// Typed access to attributes. A value that makes no sense gets a warning and counts as absent.
import { clamp } from '../../model/geometry';
import type { ImageUse } from '../../model/graph';
import type { Color, ColorBand, ImageContent } from '../../model/label';
import { parseColor } from '../color';
import type { AttributeMap } from './attribute-map';
import { mention } from './messages';

export const POINTS_PER_INCH = 72;

/** No size or gap is taken to be longer, so that a slip of the finger cannot make a drawing without end. */
export const MAX_LENGTH = 100_000;
export const MAX_FONT_SIZE = 2000;
const MAX_COLORS = 256;

/** Tells the author about the place where the attribute has this value; `offset` is into the value. */
export type Warn = (name: string, value: string, message: string, offset?: number) => void;

/** What the elements of one graph share while their attributes are read. */
export interface Reading {
  graphName: string;
  warn: Warn;
  place: (name: string, value: string, offset?: number) => ImageUse['place'];
  images: ImageUse[];
  /** The colour lists parsed so far, by scheme and text, and the styles. */
  colors: Map<string, ColorBand[] | undefined>;
  styles: Map<string, ReadonlySet<string>>;
}

export class Values {
  constructor(
    readonly attributes: AttributeMap,
    readonly reading: Reading,
  ) {}

  /** In DOT an empty value is no value. */
  text(name: string): string | undefined {
    return this.attributes.get(name) || undefined;
  }

  warn(name: string, message: string, offset?: number): undefined {
    this.reading.warn(name, this.attributes.get(name) ?? '', message, offset);
    return undefined;
  }

  number(name: string, least: number = 0, most: number = MAX_LENGTH): number | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    const value = parseFloat(text);
    return Number.isNaN(value) ? this.warn(name, `"${name}" takes a number.`) : clamp(value, least, most);
  }

  integer(name: string, least: number, most: number): number | undefined {
    const value = this.number(name, least, most);
    return value === undefined ? undefined : Math.trunc(value);
  }

  /** A length in inches, as points. */
  inches(name: string, least: number = 0): number | undefined {
    const value = this.number(name, least, MAX_LENGTH / POINTS_PER_INCH);
    return value === undefined ? undefined : value * POINTS_PER_INCH;
  }

  flag(name: string): boolean | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    if (/^(?:true|yes|0*[1-9])/i.test(text)) return true;
    if (!/^(?:false|no|0)/i.test(text)) this.warn(name, `"${name}" takes true or false.`);
    return false;
  }

  /** What the value stands for among `choices`, in any case. */
  choice<T>(name: string, choices: Readonly<Record<string, T>>): T | undefined {
    const text = this.text(name)?.trim().toLowerCase();
    if (text === undefined) return undefined;
    for (const key in choices) if (key.toLowerCase() === text) return choices[key];
    return this.warn(name, `"${name}" takes one of: ${Object.keys(choices).join(', ')}.`);
  }

  color(name: string): Color | undefined {
    return this.colors(name)?.[0].color;
  }

  /** The image at the path that the attribute gives, noted for loading. */
  image(name: string, scale: ImageContent['scale']): ImageContent | undefined {
    const source = this.text(name);
    if (source === undefined) return undefined;
    const image: ImageContent = scale ? { kind: 'image', source, scale } : { kind: 'image', source };
    this.reading.images.push({ image, place: this.reading.place(name, source) });
    return image;
  }

  /** A colour list, `red;0.3:blue`; never empty. */
  colors(name: string): ColorBand[] | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    const { colors } = this.reading;
    const scheme = this.text('colorscheme');
    const key = scheme === undefined ? text : `${scheme}\n${text}`;
    if (!colors.has(key)) colors.set(key, this.parseColors(name, text, scheme));
    return colors.get(key);
  }

  private parseColors(name: string, text: string, scheme: string | undefined): ColorBand[] | undefined {
    const bands: ColorBand[] = [];
    for (const part of text.split(':', MAX_COLORS)) {
      if (part.trim() === '') continue;
      const [written, fraction] = part.split(';');
      const color = parseColor(written, scheme);
      const share = clamp(parseFloat(fraction), 0, 1);
      if (color === undefined) this.warn(name, `${mention(written)} is not a known colour.`);
      else bands.push(share > 0 ? { color, share } : { color });
    }
    return bands.length > 0 ? bands : undefined;
  }
}

/** Sets a field only if there is a value. On large graphs this is much cheaper than `withoutGaps`. */
export function put<T, K extends keyof T>(target: T, key: K, value: T[K] | undefined): void {
  if (value !== undefined) target[key] = value;
}

/** An array that has grown keeps spare room, and its slice does not. It adds up over the labels of a large file. */
export function compact<T>(items: readonly T[]): T[] {
  return items.slice();
}
