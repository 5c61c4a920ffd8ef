// Carries what a GraphML file says besides its looks into its export, as the file has it.
import type { Attributes } from '../../model/graph';
import type { Copier } from './copy';
import { DETAILS } from './details';
import { KeyTable } from './key-table';
import type { Key } from './keys';
import { tag, type Tag } from './markup';
import { isRedrawn, type GraphmlOrigin } from './origin';
import { TRAITS } from './traits';
import { isExtension } from './unread';
import { childOf, childrenOf, localName, type XmlElement } from './xml';

/** The XML attributes that an export sets itself, and those that describe the old file. */
const REWRITTEN = /^(xmlns(:.*)?|parse\..*|xsi:schemaLocation|yfiles\.foldertype|y:.*)$/;

/** What goes into an element of the export, apart from its looks and members. */
export interface CopiedData {
  attributes: Tag['attributes'];
  content: Tag[];
}

export class SourceDataCopier {
  readonly table: KeyTable;
  private readonly kept: Key[];

  constructor(
    private readonly origin: GraphmlOrigin,
    private readonly copier: Copier,
  ) {
    this.kept = origin.keys.all.filter(
      (key) => !isRedrawn(key) && key.name !== DETAILS && key.name !== TRAITS && !isStore(key),
    );
    this.table = new KeyTable(this.kept);
  }

  /** `attributes` are those of the exported graph, which may lack some that a default would bring back. */
  keys(attributes: Attributes): Tag[] {
    return this.kept.map((key) => {
      const { element, name, isGraphics, fallback } = key;
      const isSpent = key.domain === 'graph' && !isGraphics && !childOf(fallback) && !attributes.has(name);
      const content = childrenOf(element).filter((child) => !(isSpent && child === fallback));
      const own = { id: this.table.idOf(key), ...(isGraphics ? {} : { 'attr.name': name }) };
      const copies = content.map((child) => this.copier.copy(child, localName(child)));
      return tag('key', { ...this.copier.attributesOf(element), ...own }, copies);
    });
  }

  /** `values` are the attributes that it must read back with; by default, those that it has. */
  copyData(element: XmlElement, values?: Attributes): CopiedData {
    const { keys } = this.origin;
    const domain = localName(element);
    const read = keys.valuesOf(element);
    const wanted = values ?? read;
    const missing = new Map([...wanted].filter(([name, value]) => read.get(name) !== value));
    const isWanted = (name: string): boolean => wanted.has(name) && !missing.has(name);
    const content = childrenOf(element).flatMap((child): Tag | Tag[] => {
      const kind = localName(child);
      if (kind === 'port') return this.port(child);
      if (kind !== 'data') return isExtension(child) && kind !== 'locator' ? this.copier.copy(child) : [];
      const key = keys.of(child, domain);
      const name = (key?.name ?? child.attributes.key ?? '') + (childOf(child) ? '.xml' : '');
      if (key && (isRedrawn(key) || isStore(key))) return [];
      if (!key?.isGraphics && !isWanted(name)) return [];
      const id = key && this.table.idOf(key);
      if (id !== undefined) return this.copier.copy(child, kind, { key: id });
      missing.set(name, wanted.get(name) ?? '');
      return [];
    });
    // The prefix y is ours in the export, so such an attribute can only stay as data.
    for (const name in element.attributes)
      if (name.startsWith('y:')) missing.set(name, element.attributes[name]);
    const copies = (kind: string): Tag[] =>
      childrenOf(element, kind).map((child) => this.copier.copy(child, kind));
    const isKept = (name: string): boolean => !REWRITTEN.test(name) && (!read.has(name) || wanted.has(name));
    return {
      attributes: this.copier.attributesOf(element, isKept),
      content: [...copies('desc'), ...content, ...this.table.data(domain, missing), ...copies('locator')],
    };
  }

  private port(element: XmlElement): Tag {
    const { attributes, content } = this.copyData(element);
    return tag('port', attributes, content);
  }

  /** yEd Live's shared objects are mostly looks, so they stay only if something that was carried refers to them. */
  sharedData(): { keys: Tag[]; data: Tag[] } {
    const { root, keys } = this.origin;
    const data = keys.data(root, 'SharedData');
    const key = data && keys.of(data, 'graphml');
    if (!data || !key || !isStore(key) || !this.copier.hasCopiedReference) return { keys: [], data: [] };
    return {
      keys: [this.copier.copy(key.element, 'key', { id: 'shareddata' })],
      data: [this.copier.copy(data, 'data', { key: 'shareddata' })],
    };
  }
}

/** It holds what the looks of many elements refer to. */
function isStore({ name, isGraphics }: Key): boolean {
  return isGraphics && (name === 'resources' || name === 'SharedData');
}
