export type Hyperlink =
  | { kind: 'web'; url: string }
  /** `path` is relative to the graph file, with `/` between folders; `line` counts from 1. `url` is safe to write. */
  | { kind: 'file'; url: string; path: string; line?: number };

/** Only http, https, mailto and relative files are links. Whoever opens a file must still check where it lies. */
export function classifyLink(link: string): Hyperlink | undefined {
  const url = link.trim();
  // Browsers drop control characters, which could hide a scheme.
  if (/\p{Cc}/u.test(url)) return undefined;
  if (/^(https?:\/\/[^/\\\s]|mailto:\S)/i.test(url)) return { kind: 'web', url };
  const [, written = '', fragment = ''] = /^([^?#]*)[^#]*#?(.*)$/s.exec(url) ?? [];
  const path = unescaped(written).replaceAll('\\', '/');
  if (path === '' || path.startsWith('/') || /[:\p{Cc}]/u.test(path)) return undefined;
  const line = Number(/^L?(\d{1,9})\b/i.exec(fragment)?.[1]);
  return { kind: 'file', url: url.replaceAll('\\', '/'), path, ...(line > 0 && { line }) };
}

function unescaped(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}
