import cssColors from 'color-name';
import colorbrewer from 'colorbrewer';
import { clamp } from '../model/geometry';
import type { Color } from '../model/label';
import { X11_COLORS, X11_SHADES } from './x11-colors';

export const TRANSPARENT: Color = '#00000000';

const CSS_COLORS = new Map<string, readonly number[]>(Object.entries(cssColors));
export const BREWER_SCHEMES = new Map<string, readonly string[]>(
  Object.entries(colorbrewer).flatMap(([name, sizes]) =>
    Object.entries(sizes as Record<string, string[]>)
      .filter(([size]) => /^\d+$/.test(size))
      .map(([size, colors]) => [name.toLowerCase() + size, colors] as const),
  ),
);

/**
 * Reads a colour as DOT writes it: `#rgb`, `#rrggbb`, `#rrggbbaa`, `H,S,V[,A]`, a name, or `/scheme/name`.
 * `scheme` is `x11` (the default), `svg` for the names of CSS, or a Brewer scheme such as `blues9`.
 */
export function parseColor(text: string, scheme: string = ''): Color | undefined {
  const value = text.trim().toLowerCase();
  if (value.startsWith('#')) return fromHex(value.slice(1));
  const [, ownScheme, name = value] = /^\/(?:([^/]*)\/)?([^/]*)$/.exec(value) ?? [];
  const chosen = value.startsWith('/') && ownScheme !== '' ? (ownScheme ?? '') : scheme.toLowerCase();
  return fromHsv(value) ?? fromName(name.replaceAll(' ', ''), chosen) ?? fromBareHex(value);
}

function fromHex(digits: string): Color | undefined {
  if (!/^(?:[\da-f]{3}|[\da-f]{6}|[\da-f]{8})$/.test(digits)) return undefined;
  if (digits.length === 3) return `#${digits.replace(/./g, '$&$&')}`;
  return `#${digits.endsWith('ff') ? digits.slice(0, 6) : digits}`;
}

function fromBareHex(value: string): Color | undefined {
  return value.length === 6 ? fromHex(value) : undefined;
}

function fromChannels(channels: readonly number[]): Color | undefined {
  return fromHex(channels.map((channel) => channel.toString(16).padStart(2, '0')).join(''));
}

function fromHsv(value: string): Color | undefined {
  if (!/^[\d.]/.test(value)) return undefined;
  const parts = value
    .split(/[\s,]+/)
    .filter((part) => part !== '')
    .map(Number);
  if (parts.length < 3 || parts.length > 4 || parts.some(Number.isNaN)) return undefined;
  const [hue, saturation, brightness, alpha = 1] = parts.map((part) => clamp(part, 0, 1));
  const channels = [5, 3, 1].map((offset) => {
    const sector = (offset + hue * 6) % 6;
    return brightness * (1 - saturation * clamp(Math.min(sector, 4 - sector), 0, 1));
  });
  return fromChannels([...channels, alpha].map((channel) => Math.floor(channel * 255 + 1e-9)));
}

function fromName(name: string, scheme: string): Color | undefined {
  if (name === 'transparent' || name === 'none' || name === 'invis') return TRANSPARENT;
  if (/^\d+$/.test(name)) return BREWER_SCHEMES.get(scheme)?.[Number(name) - 1];
  const channels = CSS_COLORS.get(name);
  const css = channels && fromChannels(channels);
  return scheme === 'svg' ? (css ?? fromX11Name(name)) : (fromX11Name(name) ?? css);
}

function fromX11Name(name: string): Color | undefined {
  if (Object.hasOwn(X11_COLORS, name)) return `#${X11_COLORS[name]}`;
  const [, family = '', number] = /^([a-z]+)(\d{1,3})$/.exec(name) ?? [];
  if (family === 'gray' || family === 'grey') {
    const level = Math.floor(Number(number) * 2.55 + 0.5);
    return level <= 255 ? fromChannels([level, level, level]) : undefined;
  }
  return Object.hasOwn(X11_SHADES, family)
    ? fromHex(X11_SHADES[family].split(' ')[Number(number) - 1] ?? '')
    : undefined;
}
