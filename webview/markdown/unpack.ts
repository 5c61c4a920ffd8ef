// Large pictures come deflated, each in an attribute round an empty stand-in of its size.
const PACKED = 'data-graphwright-svg';

/** Each keystroke makes the preview put the stand-ins back. What is known replaces them before they are painted. */
const known = new Map<string, Element | Promise<unknown>>();

function packedIn(root: ParentNode): [holder: Element, packed: string][] {
  return Array.from(root.querySelectorAll(`[${PACKED}]`), (holder) => [
    holder,
    holder.getAttribute(PACKED) ?? '',
  ]);
}

export async function unpackIn(root: ParentNode): Promise<void> {
  const fill = async ([holder, packed]: [Element, string]): Promise<void> => {
    if (!known.has(packed)) known.set(packed, learn(packed));
    if (known.get(packed) instanceof Promise) await known.get(packed);
    const picture = known.get(packed);
    const isDue = holder.getAttribute(PACKED) === packed && !holder.firstElementChild?.firstElementChild;
    if (isDue && picture instanceof Element) holder.replaceChildren(picture.cloneNode(true));
  };
  await Promise.allSettled(packedIn(root).map(fill));
}

export function forgetUnused(): void {
  const used = new Set(packedIn(document).map(([, packed]) => packed));
  for (const [packed, picture] of known)
    if (!used.has(packed) && picture instanceof Element) known.delete(packed);
}

async function learn(packed: string): Promise<void> {
  const bytes = Uint8Array.from(atob(packed), (character) => character.charCodeAt(0));
  const inflated = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('deflate-raw'));
  const template = document.createElement('template');
  template.innerHTML = await new Response(inflated).text();
  // The author's own HTML may have the attribute too, and must get nothing past the preview's checks this way.
  const [picture, ...parts] = template.content.querySelectorAll('*');
  if (parts.length > 0 && [picture, ...parts].every((part) => part instanceof SVGElement))
    known.set(packed, picture);
}
