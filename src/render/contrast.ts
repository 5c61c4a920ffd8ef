// Colour arithmetic. Luminance and contrast are those of WCAG 2.
import type { Color } from '../model/label';

type Channels = [red: number, green: number, blue: number];

export const BLACK = '#000000';
export const WHITE = '#ffffff';
/** Here black and white give the same contrast. */
const MIDDLE_LUMINANCE = 0.179;
const LIGHTNESS_STEPS = 40;

export function isColor(value: unknown): value is Color {
  return typeof value === 'string' && /^#[0-9a-f]{6}([0-9a-f]{2})?$/i.test(value);
}

export function alphaOf(color: Color): number {
  return color.length === 9 ? parseInt(color.slice(7), 16) / 255 : 1;
}

export function opaque(color: Color): Color {
  return color.slice(0, 7);
}

function channelsOf(color: Color): Channels {
  const bits = parseInt(color.slice(1, 7), 16);
  return [(bits >> 16) / 255, ((bits >> 8) & 255) / 255, (bits & 255) / 255];
}

function colorOf(channels: number[]): Color {
  const bits = channels.reduce((high, channel) => high * 256 + Math.round(channel * 255), 1);
  return `#${bits.toString(16).slice(1)}`;
}

/** Opaque, with `share` of the second colour. */
export function mix(first: Color, second: Color, share: number): Color {
  const other = channelsOf(second);
  return colorOf(channelsOf(first).map((channel, i) => channel + (other[i] - channel) * share));
}

/** What shows where the colour is painted on an opaque one. */
export function over(color: Color, behind: Color): Color {
  return color.length === 7 ? color : mix(behind, color, alphaOf(color));
}

export function luminance(color: Color): number {
  const [red, green, blue] = channelsOf(color).map((channel) =>
    channel <= 0.04045 ? channel / 12.92 : ((channel + 0.055) / 1.055) ** 2.4,
  );
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

export function isDark(color: Color): boolean {
  return luminance(color) < MIDDLE_LUMINANCE;
}

export function isGrey(color: Color): boolean {
  const channels = channelsOf(color);
  return Math.max(...channels) - Math.min(...channels) < 0.04;
}

/** From 1 to 21. */
export function contrast(color: Color, behind: Color): number {
  const [a, b] = [luminance(over(color, behind)) + 0.05, luminance(behind) + 0.05];
  return Math.max(a / b, b / a);
}

export function lightness(color: Color): number {
  const channels = channelsOf(color);
  return (Math.max(...channels) + Math.min(...channels)) / 2;
}

/** The same hue, saturation and alpha at another lightness, as in HSL. */
export function withLightness(color: Color, wanted: number): Color {
  const own = lightness(color);
  const scale = (1 - Math.abs(2 * wanted - 1)) / (1 - Math.abs(2 * own - 1) || 1);
  return colorOf(channelsOf(color).map((channel) => wanted + (channel - own) * scale)) + color.slice(7);
}

export interface ContrastRequirement {
  behind: Color;
  contrast: number;
}

/** The colour nearest in lightness that meets every requirement; if none does, the one that comes closest. */
export function withContrast(color: Color, requirements: readonly ContrastRequirement[]): Color {
  const met = (candidate: Color): number =>
    Math.min(
      1,
      ...requirements.map((requirement) => contrast(candidate, requirement.behind) / requirement.contrast),
    );
  let [best, bestMet] = [color, met(color)];
  const own = lightness(color);
  for (let step = 1; step <= LIGHTNESS_STEPS && bestMet < 1; step++) {
    for (const side of [1, -1]) {
      const candidate = withLightness(color, Math.min(1, Math.max(0, own + (side * step) / LIGHTNESS_STEPS)));
      if (met(candidate) > bestMet) [best, bestMet] = [candidate, met(candidate)];
    }
  }
  return best;
}
