// The `<data>` of an element, and the `<key>` that it needs.
import type { TextEdit } from '../../model/source';
import { freshId } from '../editor';
import { removals } from '../splice';
import type { XmlDocument } from './edit-yed';
import type { Key } from './keys';
import { tag, type Tag } from './markup';
import { childOf, childrenOf, localName, type XmlElement } from './xml';

export class DataEditing {
  /** The keys that the edits given so far need. They are to be made with them. */
  readonly declarations: TextEdit[] = [];
  private readonly keys: Pick<Key, 'id' | 'name' | 'domain'>[];

  constructor(private readonly document: XmlDocument) {
    this.keys = [...document.keys.all];
  }

  /** Without a value, it is taken out. */
  set(element: XmlElement, name: string, value: string | undefined): TextEdit[] {
    const { keys, splicer } = this.document;
    const data = childrenOf(element, 'data').findLast(
      (each) => keys.nameOf(each, element) === name && !childOf(each),
    );
    if (data) return value === undefined ? removals(splicer.text, [data]) : [splicer.setText(data, value)];
    if (name in element.attributes) return splicer.putAttribute(element, name, value);
    if (value === undefined) return [];
    const after = childrenOf(element, 'data').at(-1) ?? childOf(element, 'desc');
    return [splicer.insert(element, after, this.tag(localName(element), name, value))];
  }

  /** `declared` is what a new key says beside its id and its domain. */
  tag(
    domain: string,
    name: string,
    content: Tag['content'],
    declared: Tag['attributes'] = { 'attr.name': name, 'attr.type': 'string' },
  ): Tag {
    const { root, splicer, prefix } = this.document;
    let id = this.keys.find((key) => key.name === name && [domain, 'all'].includes(key.domain))?.id;
    if (id === undefined) {
      const ids = new Set(this.keys.map((key) => key.id));
      id = ids.has(name) || !/^[\w.-]+$/.test(name) ? freshId('d', ids) : name;
      this.keys.push({ id, name, domain });
      const after = childrenOf(root, 'key').at(-1) ?? childOf(root, 'desc');
      this.declarations.push(
        splicer.insert(root, after, tag(`${prefix}key`, { id, for: domain, ...declared })),
      );
    }
    return tag(`${prefix}data`, { key: id }, content);
  }
}
