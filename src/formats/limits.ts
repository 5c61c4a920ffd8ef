import { InputError, type SourceRange, type SourceText } from '../model/source';

export const MAX_BYTES = 64 * 1024 * 1024;
export const MAX_NODES = 250_000;
export const MAX_EDGES = 1_000_000;
export const MAX_DEPTH = 200;
export const MAX_ATTRIBUTE_VALUES = 20_000_000;
export const TOO_MANY_VALUES = 'The graph has more than 20,000,000 attribute values, which is the limit.';

const LIMITS = {
  nodes: { most: MAX_NODES, message: 'The graph has more than 250,000 nodes, which is the limit.' },
  edges: { most: MAX_EDGES, message: 'The graph has more than 1,000,000 edges, which is the limit.' },
  depth: { most: MAX_DEPTH, message: 'The nesting is more than 200 deep, which is the limit.' },
};

export function checkFileSize(bytes: number): void {
  if (bytes > MAX_BYTES) throw new InputError('The file is larger than 64 MB, which is the limit.', 1, 1);
}

/** Refuses the file at `range` when `count` is past the limit. */
export function checkLimit(
  limit: keyof typeof LIMITS,
  count: number,
  source: SourceText,
  range: SourceRange,
): void {
  if (count > LIMITS[limit].most) throw source.error(LIMITS[limit].message, range);
}
