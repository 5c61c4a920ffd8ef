import type { Size } from './geometry';

const PAPERS: ReadonlyMap<string, Size> = new Map([
  ['a3', { width: 842, height: 1191 }],
  ['a4', { width: 595, height: 842 }],
  ['a5', { width: 420, height: 595 }],
  ['letter', { width: 612, height: 792 }],
  ['legal', { width: 612, height: 1008 }],
]);

export const PAGE_SIZE_HELP =
  'A3, A4, A5, letter or legal, each also with -landscape, or WIDTHxHEIGHT in points';

export function isPageSize({ width, height }: Size): boolean {
  return [width, height].every((side) => side >= 72 && side <= 14_400);
}

/** Undefined if the text is none of what `PAGE_SIZE_HELP` lists. */
export function parsePageSize(text: string): Size | undefined {
  const [, name = '', landscape] = /^(\w+)(-landscape)?$/.exec(text.trim().toLowerCase()) ?? [];
  const [width, height] = text.split('x').map(Number);
  const size = PAPERS.get(name) ?? { width, height };
  if (!isPageSize(size)) return undefined;
  return landscape ? { width: size.height, height: size.width } : { ...size };
}
