import type { Attributes } from '../../model/graph';
import type { Assignment } from './syntax';

/** Attributes that remember which values stood in angle brackets. */
export class AttributeMap extends Map<string, string> {
  declare private htmlNames?: Set<string>;

  copy(): AttributeMap {
    const copy = new AttributeMap();
    for (const [name, value] of this) copy.set(name, value);
    if (this.htmlNames) copy.htmlNames = new Set(this.htmlNames);
    return copy;
  }

  assign(name: string, value: string, html: boolean): this {
    if (html) (this.htmlNames ??= new Set()).add(name);
    else this.htmlNames?.delete(name);
    return this.set(name, value);
  }

  assignAll(assignments: Iterable<Assignment>): this {
    for (const { name, value } of assignments) this.assign(name, value.text, value.html);
    return this;
  }

  isHtml(name: string): boolean {
    return this.htmlNames?.has(name) ?? false;
  }
}

export function isHtml(attributes: Attributes, name: string): boolean {
  return attributes instanceof AttributeMap && attributes.isHtml(name);
}
