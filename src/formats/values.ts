import type { Color, Label, TextContent, Align } from '../model/label';
import { parseColor } from './color';

/** Beyond this, coordinates lose the precision that the geometry relies on. */
const LARGEST_NUMBER = 1e9;
const NUMBER = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;

/** Also reads a number in a string, with a decimal comma or a `px` after it. */
export function toNumber(value: unknown): number | undefined {
  if (typeof value === 'string' && value.length < 400) {
    const text = value
      .trim()
      .replace(/p[xt]$/, '')
      .replace(',', '.');
    return NUMBER.test(text) ? toNumber(Number(text)) : undefined;
  }
  return typeof value === 'number' && Math.abs(value) <= LARGEST_NUMBER ? value : undefined;
}

export function toLength(value: unknown, most: number = 1e6): number | undefined {
  const length = toNumber(value);
  return length !== undefined && length > 0 ? Math.min(length, most) : undefined;
}

/** The numbers of `1,2`, `(1, 2)` or `[1 2]`; none if any part is not a number. */
export function toNumbers(text: string | undefined): number[] {
  const numbers = (text?.match(/[^\s,;()[\]]+/g) ?? []).map(toNumber);
  return numbers.every((number) => number !== undefined) ? numbers : [];
}

export function toBoolean(value: unknown): boolean | undefined {
  const text = String(value).trim().toLowerCase();
  if (text === 'true' || text === '1') return true;
  return text === 'false' || text === '0' ? false : undefined;
}

export function colorOfChannels(channels: readonly number[]): Color {
  const hex = channels.map((value) => Math.round(Math.min(255, Math.max(0, value))).toString(16));
  return `#${hex.map((digits) => digits.padStart(2, '0')).join('')}`;
}

/** Names on which the web and X11 disagree. */
const WEB_COLORS: ReadonlyMap<string, Color> = new Map([
  ['green', '#008000'],
  ['gray', '#808080'],
  ['grey', '#808080'],
  ['maroon', '#800000'],
  ['purple', '#800080'],
]);

/** A colour as CSS writes it. */
export function toColor(value: string | undefined): Color | undefined {
  if (value === undefined || value.length > 60) return undefined;
  const text = value.trim().toLowerCase();
  if (/^#[\da-f]{3,4}$/.test(text)) return text.replace(/\w/g, '$&$&');
  if (/^#([\da-f]{2}){3,4}$/.test(text)) return text;
  if (/^[a-z][a-z _]+\d*$/.test(text)) return WEB_COLORS.get(text) ?? parseColor(text.replace(/[ _]/g, ''));
  const [, model, parts] = /^(rgb|hsl)a?\((.*)\)$/.exec(text) ?? [];
  const numbers = toNumbers(parts?.replace(/[%/]|deg/g, ' '));
  if (numbers.length < 3) return undefined;
  const [a, b, c, alpha = 1] = numbers;
  const channels = model === 'hsl' ? channelsOfHsl(a, b / 100, c / 100) : [a, b, c];
  return colorOfChannels(alpha < 1 ? [...channels, alpha * 255] : channels);
}

function channelsOfHsl(hue: number, saturation: number, lightness: number): number[] {
  const reach = saturation * Math.min(lightness, 1 - lightness);
  return [0, 8, 4].map((shift) => {
    const sector = (((shift + hue / 30) % 12) + 12) % 12;
    return 255 * (lightness - reach * Math.max(-1, Math.min(sector - 3, 9 - sector, 1)));
  });
}

export function withOpacity(color: Color, opacity: number | undefined): Color {
  if (opacity === undefined || opacity >= 1) return color;
  return color.slice(0, 7) + colorOfChannels([opacity * 255]).slice(1);
}

export function isImageUri(text: string): boolean {
  return /^data:image\/(png|jpeg|gif|webp|svg\+xml);base64,[\w+/=]*$/.test(text);
}

export function plainLabel(text: string): Label {
  return { text: text.replace(/\r\n?/g, '\n') };
}

export function textContent(text: string, align?: Align): TextContent {
  return {
    kind: 'text',
    lines: text.split('\n').map((line) => withoutGaps({ runs: [{ text: line }], align })),
  };
}

/** Drops undefined fields, so that the value survives JSON and spreading unchanged. */
export function withoutGaps<T extends object>(value: T): T {
  const whole: Partial<T> = {};
  for (const key in value) if (value[key] !== undefined) whole[key] = value[key];
  return whole as T;
}
