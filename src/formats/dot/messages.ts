import { isOneOf } from '../../model/style';
import { KEYWORDS, type TokenKind } from './lexer';

const MAX_QUOTED_LENGTH = 40;

/** A piece of the user's text, short enough for a message of one line. */
export function mention(text: string): string {
  const short = text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH)}…` : text;
  return `"${short.replace(/\p{Cc}+/gu, ' ')}"`;
}

/** Says what was expected and what stands there instead, with the likely cure. */
export function unexpectedToken(expected: string, kind: TokenKind, written: string): string {
  const message = `Expected ${expected}, but found ${describeToken(kind, written)}.`;
  if (isOneOf(KEYWORDS, kind)) return `${message} To use a keyword as a name, put it in quotes.`;
  if (kind !== 'stray' || /\p{Cc}/u.test(written)) return message;
  if (written === "'") return `${message} Strings take double quotes.`;
  return `${message} A name or value with this character needs double quotes round it.`;
}

function describeToken(kind: TokenKind, written: string): string {
  if (kind === 'end') return 'the end of the file';
  if (kind === 'quoted') return `the string ${mention(written.slice(1, -1))}`;
  if (kind === 'stray' && /\p{Cc}/u.test(written)) {
    return `the control character U+${written.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
  }
  return mention(written);
}
