// Copies markup out of one document, so that it means the same in another.
import { tag, type Tag } from './markup';
import { innerMarkupOf, wellFormed, XmlElement } from './xml';

const PREFIXES = /[<\s{]([\p{L}_][\p{L}\d_.-]*):/gu;

export class Copier {
  /** Something that was copied refers to one of yEd Live's shared objects. */
  hasCopiedReference = false;

  /** `namespaces` are the attributes of the new root that declare them. It takes on each prefix that is free. */
  constructor(
    private readonly text: string,
    private readonly namespaces: Record<string, string>,
  ) {}

  /** The element with all that is in it. GraphML's own are given a `name`, as the new document has no prefix for them. */
  copy(element: XmlElement, name?: string, changes?: Tag['attributes']): Tag {
    const markup = wellFormed(innerMarkupOf(this.text, element));
    this.hasCopiedReference ||= markup.includes('GraphMLReference');
    const used = Array.from(`<${name ?? element.name} ${markup}`.matchAll(PREFIXES), (match) => match[1]);
    const attributes = {
      ...this.declare(used, element),
      ...this.attributesOf(element, (attribute) => attribute !== 'xmlns' || name === undefined),
      ...changes,
    };
    return tag(name ?? element.name, attributes, markup === '' ? undefined : { markup });
  }

  /** With the declarations of their prefixes. */
  attributesOf(
    element: XmlElement,
    isKept: (name: string) => boolean = (name) => name !== 'xmlns',
  ): Record<string, string> {
    const entries = Object.entries(element.attributes).filter(([name]) => isKept(name));
    const prefixes = entries.flatMap(([name]) => name.split(':').slice(0, -1));
    return { ...this.declare(prefixes, element), ...Object.fromEntries(entries) };
  }

  /** Gives the declarations that the root cannot make. */
  private declare(prefixes: readonly string[], user: XmlElement): Record<string, string> {
    const local: Record<string, string> = {};
    for (const prefix of new Set(prefixes)) {
      const name = `xmlns:${prefix}`;
      const uri = inheritedAttribute(user, name);
      if (uri !== undefined && (this.namespaces[name] ??= uri) !== uri) local[name] = uri;
    }
    return local;
  }
}

function inheritedAttribute(element: XmlElement, name: string): string | undefined {
  for (let at: unknown = element; at instanceof XmlElement; at = at.parent)
    if (name in at.attributes) return at.attributes[name];
  return undefined;
}
