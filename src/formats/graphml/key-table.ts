// The `<key>` declarations of an export.
import type { Attributes } from '../../model/graph';
import type { Key } from './keys';
import { tag, type Tag } from './markup';

/** From the narrowest to the widest; a key takes the first that all its values fit. */
const TYPES: readonly [name: string, pattern: RegExp][] = [
  ['boolean', /^(true|false)$/],
  ['int', /^(0|-?[1-9]\d{0,8})$/],
  ['long', /^(0|-?[1-9]\d{0,17})$/],
  ['double', /^-?(0|[1-9]\d{0,14})(\.\d+)?([eE][-+]?\d+)?$/],
  ['string', /^/],
];

interface NewKey {
  id: string;
  domain: string;
  name: string;
  types: typeof TYPES;
}

export class KeyTable {
  private readonly ids: Set<string> = new Set(['nodegraphics', 'edgegraphics', 'resources', 'shareddata']);
  private readonly keptIds: Map<Key, string> = new Map();
  private readonly keptByName: Map<string, Key> = new Map();
  private readonly added: Map<string, NewKey> = new Map();

  /** The keys of the source keep their ids, unless it uses one twice. */
  constructor(kept: readonly Key[]) {
    for (const key of kept) {
      this.keptIds.set(key, this.claim(key.id || 'key'));
      if (!key.isGraphics) this.keptByName.set(`${key.domain} ${key.name}`, key);
    }
  }

  idOf(key: Key): string | undefined {
    return this.keptIds.get(key);
  }

  data(domain: string, attributes: Attributes): Tag[] {
    return Array.from(attributes, ([name, value]) => {
      const key = this.keptId(domain, name, value) ?? this.addedId(domain, name, value);
      return tag('data', { key, 'xml:space': value === value.trim() ? undefined : 'preserve' }, value);
    });
  }

  /** Of those that the source did not have. */
  declarations(): Tag[] {
    return Array.from(this.added.values(), ({ id, domain, name, types }) =>
      tag('key', { id, for: domain, 'attr.name': name, 'attr.type': types[0][0] }),
    );
  }

  private keptId(domain: string, name: string, value: string): string | undefined {
    const key = this.keptByName.get(`${domain} ${name}`) ?? this.keptByName.get(`all ${name}`);
    const type = key?.type === 'float' ? 'double' : key?.type;
    const fits = TYPES.find(([typeName]) => typeName === type)?.[1].test(value) ?? true;
    return key && fits ? this.idOf(key) : undefined;
  }

  private addedId(domain: string, name: string, value: string): string {
    const known = this.added.get(`${domain} ${name}`);
    const key = known ?? { id: this.freshId(), domain, name, types: TYPES };
    key.types = key.types.filter(([, pattern]) => pattern.test(value));
    this.added.set(`${domain} ${name}`, key);
    return key.id;
  }

  private freshId(): string {
    let number = this.keptIds.size + this.added.size;
    while (this.ids.has(`d${number}`)) number++;
    return this.claim(`d${number}`);
  }

  private claim(wanted: string): string {
    let id = wanted;
    for (let number = this.ids.size; this.ids.has(id); number++) id = `${wanted}_${number}`;
    this.ids.add(id);
    return id;
  }
}
