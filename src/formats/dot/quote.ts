// Text as DOT must spell it.
import type { Align } from '../../model/label';
import { isOneOf } from '../../model/style';
import { KEYWORDS } from './lexer';

const BARE = /^(?:[a-zA-Z_\u00c0-\ud7ff][\w\u00c0-\ud7ff]*|-?(?:\d+(?:\.\d+)?|\.\d+))$/;
const LINE_ENDS: Record<Align, string> = { center: '\\n', left: '\\l', right: '\\r' };

/** DOT cannot spell a lone backslash before a quote, a line end or the string's end, so there it is doubled. */
export function quoted(value: string): string {
  const guarded = value.replace(/\\\\|\\(?=["\r\n]|$)/g, '\\\\');
  return `"${guarded.replaceAll('"', '\\"')}"`;
}

/** Whether `quoted` reads back as exactly this value. */
export function isQuotable(value: string): boolean {
  return !/\r|\\(?:["\n]|$)/.test(value.replaceAll('\\\\', ''));
}

/** Without quotes where none are needed. */
export function spell(value: string): string {
  if (BARE.test(value) && !isOneOf(KEYWORDS, value.toLowerCase())) return value;
  return isQuotable(value) || /[<>\r]/.test(value) ? quoted(value) : `<${value}>`;
}

export function escapeLine(line: string): string {
  return line.replaceAll('\\', '\\\\').replace(/&(?=#?\w+;)/g, '&amp;');
}

/** Fields also give a meaning to braces, bars, angle brackets and spare spaces. */
export function escapeFieldLine(line: string): string {
  return escapeLine(line).replace(/[{}|<>]|^ | $| (?= )/g, '\\$&');
}

/** The value of a label that shows these lines, which are escaped already. */
export function joinLines(lines: readonly { text: string; align?: Align }[]): string {
  const pieces = lines.map(({ text, align = 'center' }, index) => {
    const needsNoEnd = index === lines.length - 1 && align === 'center' && (text !== '' || index === 0);
    return needsNoEnd ? text : text + LINE_ENDS[align];
  });
  return pieces.join('');
}

/** The value of a label that shows exactly this text. */
export function labelValue(text: string, isRecord: boolean = false, align?: Align): string {
  if (text === '') return '';
  const escape = isRecord ? escapeFieldLine : escapeLine;
  return joinLines(text.split(/\r\n?|\n/).map((line) => ({ text: escape(line), align })));
}
