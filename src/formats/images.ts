import type { ImageContent } from '../model/label';
import { isImageUri } from './values';

const TYPES_BY_BASE64_START: readonly [string, string][] = [
  ['iVBOR', 'png'],
  ['/9j/', 'jpeg'],
  ['R0lGOD', 'gif'],
  ['UklGR', 'webp'],
];

function embedded(data: string): ImageContent | undefined {
  return isImageUri(data) ? { kind: 'image', source: '', data, scale: 'fit' } : undefined;
}

export function imageOfBase64(text: string): ImageContent | undefined {
  const base64 = text.replace(/\s+/g, '');
  const type = TYPES_BY_BASE64_START.find(([start]) => base64.startsWith(start))?.[1];
  return type === undefined ? undefined : embedded(`data:image/${type};base64,${base64}`);
}

/** It is only ever shown as an image, where scripts do not run and nothing is fetched. */
export function imageOfSvg(markup: string): ImageContent | undefined {
  if (!markup.includes('<svg')) return undefined;
  // The text is decoded by now, so the encoding that it declares may be wrong.
  const bytes = new TextEncoder().encode(markup.trim().replace(/^<\?xml[^>]*>\s*/, ''));
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  return embedded(`data:image/svg+xml;base64,${base64}`);
}

/** Only a `data:` URI gives an image; an address is never followed. */
export function imageOfUri(uri: string): ImageContent | undefined {
  const [head, type] = /^\s*data:image\/([\w+]+)[^,]{0,60},/.exec(uri) ?? [];
  if (head === undefined) return undefined;
  const body = uri.slice(head.length);
  if (head.endsWith(';base64,'))
    return imageOfBase64(body) ?? embedded(`data:image/${type};base64,${body.replace(/\s+/g, '')}`);
  try {
    return imageOfSvg(decodeURIComponent(body));
  } catch {
    return imageOfSvg(body);
  }
}
