/** JSON as UTF-8. The worker encodes and the view decodes, so that the host never walks a large drawing. */
export type Encoded<T> = Uint8Array & { readonly encodes?: T };

export function encode<T>(value: T): Encoded<T> {
  return new TextEncoder().encode(JSON.stringify(value));
}

export function decode<T>(bytes: Encoded<T>): T {
  return JSON.parse(new TextDecoder().decode(bytes)) as T;
}
