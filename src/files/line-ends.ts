/** A checkout may have turned the line ends of a text into CRLF. */
export function withLineFeeds(bytes: Uint8Array): Buffer {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  return file.includes('\r\n')
    ? Buffer.from(file.toString('latin1').replaceAll('\r\n', '\n'), 'latin1')
    : file;
}

export function differOnlyInLineEnds(first: Uint8Array, second: Uint8Array): boolean {
  return withLineFeeds(first).equals(withLineFeeds(second));
}
