import { isUtf8 } from 'node:buffer';

/** VS Code's names for encodings, with those of `TextDecoder`. */
const ENCODINGS: readonly (readonly [vscode: string, decoder: string])[] = [
  ...[1250, 1251, 1253, 1254, 1255, 1256, 1257, 1258, 874].map(
    (page) => [`windows${page}`, `windows-${page}`] as const,
  ),
  ...[2, 3, 4, 5, 6, 7, 8, 10, 13, 14, 15].map((part) => [`iso8859${part}`, `iso-8859-${part}`] as const),
  ['koi8r', 'koi8-r'],
  ['koi8u', 'koi8-u'],
  ['cp950', 'big5'],
  ['gbk', 'gbk'],
  ['gb18030', 'gb18030'],
  ['shiftjis', 'shift_jis'],
  ['eucjp', 'euc-jp'],
  ['euckr', 'euc-kr'],
];

/** The encoding, other than Unicode's, in which an editor would show `bytes` as `text`. */
export function legacyEncodingOf(bytes: Uint8Array, text: string): string | undefined {
  if (isUtf8(bytes) || bytes.subarray(0, 8).includes(0)) return undefined;
  if (isWindows1252(bytes, text)) return 'windows1252';
  const own = bytes.slice();
  return ENCODINGS.find(([, decoder]) => decodeAs(own, decoder) === text)?.[0];
}

/** Some versions of Node decode it as Latin-1, from which it differs in the bytes 0x80 to 0x9f. */
function isWindows1252(bytes: Uint8Array, text: string): boolean {
  const agrees = (byte: number, i: number): boolean =>
    (byte >= 0x80 && byte <= 0x9f) || text.charCodeAt(i) === byte;
  return text.length === bytes.length && bytes.every(agrees);
}

function decodeAs(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}
