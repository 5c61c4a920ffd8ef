import type { SourceRange, SourceText } from '../model/source';
import type { TextRange } from '../protocol/snapshot';

export function textRange(source: SourceText, { start, end }: SourceRange): TextRange {
  const [from, to] = [source.locate(start), source.locate(end)];
  return [from.line - 1, from.column - 1, to.line - 1, to.column - 1];
}
