import { InputError, type SourceText } from '../model/source';
import { formatOfFileName } from './file-names';
import { checkFileSize } from './limits';

/** What bytes 0x80 to 0x9f mean in Windows-1252. Some versions of Node decode them as Latin-1's controls. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const CHUNK = 8192;

/**
 * The text of a file, without its byte-order mark.
 * The bytes count for more than a declaration, which stays behind when an editor saves in another encoding:
 * text in a legacy encoding is almost never valid UTF-8 by chance.
 */
export function decodeText(bytes: Uint8Array, fileName: string): string {
  return decode(bytes, fileName).text;
}

export interface Decoded {
  text: string;
  /** Where it first looks like another code page, if nothing said which one it is in. */
  doubt?: number;
  /** It comes from an editor, which has decoded it already. */
  isTyped?: boolean;
}

export function decode(bytes: Uint8Array, fileName: string): Decoded {
  checkFileSize(bytes.length);
  const certain = decodeWide(bytes) ?? decodeStrictly(bytes, 'utf-8');
  const text = (certain ?? decodeLegacy(bytes, fileName)).replace(/^\uFEFF+/, '');
  const isGuessed = certain === undefined && declaredEncoding(text, fileName) === undefined;
  const doubt = isGuessed ? text.search(UNLIKE_WESTERN) : -1;
  return doubt < 0 ? { text } : { text, doubt };
}

export const UNKNOWN_ENCODING =
  'The file is not in UTF-8, and does not look like Windows-1252: it is in another code page. Save it as UTF-8.';

/** How text in other code pages looks in Windows-1252. */
const UNLIKE_WESTERN = new RegExp(
  [
    // Three high signs in a row, not a doubled letter
    `(?!(.)\\1)[\\xa1-\\xff${WINDOWS_1252}]{3}`,
    // A byte that has no sign, or the ƒ that begins each katakana in Shift JIS
    '[\\x80-\\x9fƒ]',
    // A sign within a word, as Polish and Czech letters become
    '[A-Za-z][¡£¥¦¬¯³¶¹¼¾¿][a-z]',
    // Two-byte characters, whose halves become signs that no text has side by side
    `[†‡ˆ‰‹•˜›Žž][\\\\@^_\`{|}~\\xa1-\\xbf]|[¡-¬®-º¼-¿][¡-ª¬®-º¼-¿]`,
  ].join('|'),
);

/** An editor that takes another code page for UTF-8 shows replacement characters. */
export function decodeTyped(bytes: Uint8Array): Decoded {
  const text = new TextDecoder().decode(bytes);
  const doubt = text.indexOf('\ufffd');
  return doubt < 0 ? { text } : { text, doubt, isTyped: true };
}

export const REPLACED_CHARACTERS =
  'Characters were replaced by \ufffd, so the file is probably in another code page. Use "Reopen with Encoding", then save it as UTF-8.';

/** Four different signs of Latin-1's upper half in a row: no Western word, but how other code pages look in it. */
const GARBLED = /([\xa1-\xff])(?!\1)([\xa1-\xff])(?!\1|\2)[\xa1-\xff]{2}/;

export function hintAtGarbledText(source: SourceText): void {
  const start = source.text.search(GARBLED);
  const message =
    'If this text looks wrong, the file is in an encoding that it does not declare. Save it as UTF-8.';
  if (start >= 0 && !/\bcharset"?\s*=/.test(source.text))
    source.report('hint', message, { start, end: start + 4 });
}

function decodeWide(bytes: Uint8Array): string | undefined {
  const [a, b, c, d] = bytes;
  if (a === 0xff && b === 0xfe && c === 0 && d === 0) return decodeUtf32(bytes, true);
  if (a === 0 && b === 0 && c === 0xfe && d === 0xff) return decodeUtf32(bytes, false);
  // Every format begins with an ASCII character, so half of the first pair is zero where there is no mark.
  if ((a === 0xff && b === 0xfe) || (a > 0 && b === 0)) return new TextDecoder('utf-16le').decode(bytes);
  if ((a === 0xfe && b === 0xff) || (a === 0 && b > 0)) return new TextDecoder('utf-16be').decode(bytes);
  return undefined;
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const points = Uint32Array.from({ length: bytes.length >> 2 }, (_, i) => {
    const point = view.getUint32(4 * i, littleEndian);
    return point > 0x10ffff ? 0xfffd : point;
  });
  return fromCodePoints(points);
}

function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function decodeLegacy(bytes: Uint8Array, fileName: string): string {
  const latin1 = fromCodePoints(bytes);
  refuseBinary(latin1);
  if (latin1.startsWith('\xef\xbb\xbf')) return decodeMixed(latin1.slice(3));
  const declared = declaredEncoding(latin1, fileName);
  const isWestern =
    !declared || /^(utf|latin-?1$|l1$|iso[-_]?8859-?1$|iso-ir-100|(windows-|cp)1252)/i.test(declared);
  return (
    (isWestern ? undefined : decodeStrictly(bytes, declared.replace(/^big-5$/i, 'big5'))) ??
    decodeMixed(latin1)
  );
}

function declaredEncoding(text: string, fileName: string): string | undefined {
  const inXml = /^\s*<\?xml[^>]{0,100}?\bencoding\s*=\s*["']([\w.:-]+)/.exec(text);
  if (inXml || ['json', 'csv'].includes(formatOfFileName(fileName) ?? '')) return inXml?.[1];
  return /\bcharset"?\s*=\s*"?([\w-]+)/.exec(text)?.[1];
}

const HIGH_BYTES = /[\x80-\xff]+/g;
const UTF8_RUN = /^(?:[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3})+$/;
const LONGEST_RUN = 3000;

/** Windows-1252, but for runs that are UTF-8: one stray byte must not garble the rest of a file. */
function decodeMixed(latin1: string): string {
  return latin1.replace(HIGH_BYTES, (run) => {
    if (run.length <= LONGEST_RUN && UTF8_RUN.test(run))
      return new TextDecoder().decode(Uint8Array.from(run, (byte) => byte.charCodeAt(0)));
    return run.replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80]);
  });
}

function refuseBinary(latin1: string): void {
  if (latin1.startsWith('\x1f\x8b') || latin1.startsWith('PK\x03\x04'))
    throw new InputError('The file is compressed. Unpack it first.', 1, 1);
  if (latin1.slice(0, 1024).includes('\0')) throw new InputError('The file is binary, not text.', 1, 1);
}

function fromCodePoints(points: Uint8Array | Uint32Array): string {
  const chunks: string[] = [];
  for (let i = 0; i < points.length; i += CHUNK)
    chunks.push(Reflect.apply(String.fromCodePoint, undefined, points.subarray(i, i + CHUNK)));
  return chunks.join('');
}
