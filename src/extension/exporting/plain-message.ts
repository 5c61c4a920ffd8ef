/** A notification makes a link of `[text](address)`, and names in it come from the user's files. */
export function asPlainMessage(text: string): string {
  return text.replaceAll('](', '] (');
}
