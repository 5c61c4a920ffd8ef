import type { Attributes } from '../../model/graph';
import type { SourceText } from '../../model/source';
import { NO_ATTRIBUTES, quoted } from '../builder';
import { toBoolean } from '../values';
import {
  attributesOf,
  childOf,
  childrenOf,
  innerMarkupOf,
  localName,
  startTagOf,
  type XmlElement,
} from './xml';

export interface Key {
  id: string;
  name: string;
  domain: string;
  type?: string;
  /** It holds yEd's graphics, which are markup rather than a value. */
  isGraphics: boolean;
  fallback?: XmlElement;
  element: XmlElement;
}

const STRUCTURAL =
  /^(id|source|target|directed|sourceport|targetport|edgedefault|xml.*|parse\..*|yfiles\..*)$/;
const MAX_DEFAULTED_VALUES = 20_000_000;

/** The `<key>` declarations of a document, which give `<data>` its names, types and defaults. */
export class Keys {
  readonly all: Key[];
  private readonly byDomain: Map<string, Map<string, Key>> = new Map();
  private readonly defaults: Map<string, Attributes> = new Map();
  private readonly reported: Set<string> = new Set();
  private defaultedValues: number = 0;

  constructor(
    root: XmlElement,
    private readonly source: SourceText,
  ) {
    // Some tools put their keys inside the graph.
    this.all = [root, ...childrenOf(root, 'graph')]
      .flatMap((parent) => childrenOf(parent, 'key'))
      .map(readKey);
  }

  /** The key that a `<data>` in an element of that name refers to. One id may be declared for several domains. */
  of(data: XmlElement, domain: string): Key | undefined {
    let keys = this.byDomain.get(domain);
    if (!keys) {
      const fitness = (key: Key): number => (key.domain === domain ? 2 : Number(key.domain === 'all'));
      const fittestLast = this.all.toReversed().sort((a, b) => fitness(a) - fitness(b));
      this.byDomain.set(domain, (keys = new Map(fittestLast.map((key) => [key.id, key]))));
    }
    return keys.get(data.attributes.key);
  }

  /** The element's `<data>` under that attribute name. */
  data(element: XmlElement | undefined, name: string): XmlElement | undefined {
    return childrenOf(element, 'data').find((data) => element && this.nameOf(data, element) === name);
  }

  nameOf(data: XmlElement, owner: XmlElement): string | undefined {
    return this.of(data, localName(owner))?.name ?? data.attributes.key;
  }

  valuesOf(element: XmlElement): Attributes {
    const domain = localName(element);
    const defaults = this.defaultsFor(domain);
    let values: Map<string, string> | undefined;
    const own = (): Map<string, string> => (values ??= this.copy(defaults, element));
    for (const name in element.attributes)
      if (!STRUCTURAL.test(name)) own().set(name, element.attributes[name]);
    for (const data of childrenOf(element, 'data')) {
      const key = this.of(data, domain) ?? this.undeclared(data, domain);
      if (key.isGraphics) continue;
      // The ending keeps markup from being taken for a label or a colour.
      if (childOf(data)) own().set(`${key.name}.xml`, innerMarkupOf(this.source.text, data).trim());
      else own().set(key.name, this.valueOf(data, key));
    }
    const description = childOf(element, 'desc')?.text.trim();
    if (description && !own().has('desc')) own().set('desc', description);
    return values ?? defaults;
  }

  /** Those of the values that the element does not have from a default alone. */
  withoutDefaults(values: Attributes, element: XmlElement): Attributes {
    const defaults = this.defaultsFor(localName(element));
    if (defaults.size === 0) return values;
    return new Map([...values].filter(([name]) => !defaults.has(name) || this.data(element, name)));
  }

  private copy(defaults: Attributes, element: XmlElement): Map<string, string> {
    if ((this.defaultedValues += defaults.size) > MAX_DEFAULTED_VALUES)
      throw this.source.error(
        'The keys give more than 20,000,000 default values, which is the limit.',
        element,
      );
    return new Map(defaults);
  }

  private defaultsFor(domain: string): Attributes {
    let defaults = this.defaults.get(domain);
    if (!defaults) {
      const entries = this.all.flatMap((key): [string, string][] =>
        key.fallback && !key.isGraphics && !childOf(key.fallback) && [domain, 'all'].includes(key.domain)
          ? [[key.name, this.valueOf(key.fallback, key)]]
          : [],
      );
      this.defaults.set(domain, (defaults = entries.length > 0 ? new Map(entries) : NO_ATTRIBUTES));
    }
    return defaults;
  }

  private valueOf(element: XmlElement, key: Key): string {
    const text = element.attributes['xml:space'] === 'preserve' ? element.text : element.text.trim();
    if (key.type === undefined || key.type === 'string' || text === '') return text;
    const truth = toBoolean(text);
    if (key.type === 'boolean' && truth !== undefined) return String(truth);
    const isNumber = !Number.isNaN(Number(text.replace(',', '.'))) || /^[-+]?(nan|inf)/i.test(text);
    if (key.type === 'boolean' || (/^(int|long|float|double)$/.test(key.type) && !isNumber))
      this.warnOnce(`type ${key.id}`, `${quoted(text)} is not of the type ${key.type}.`, element);
    return text;
  }

  private undeclared(data: XmlElement, domain: string): Key {
    const { key: id = '' } = attributesOf(data);
    this.warnOnce(`key ${id}`, `No <key> has the id ${quoted(id)}.`, data);
    return { id, name: id, domain, isGraphics: false, element: data };
  }

  private warnOnce(fault: string, message: string, element: XmlElement): void {
    if (!this.reported.has(fault))
      this.source.report('warning', message, startTagOf(this.source.text, element));
    this.reported.add(fault);
  }
}

function readKey(element: XmlElement): Key {
  const attributes = attributesOf(element);
  const { id = '', for: domain = 'all', 'attr.name': name, 'yfiles.type': graphics } = attributes;
  const uri = Object.keys(attributes).find((attribute) => attribute.endsWith(':attr.uri'));
  return {
    id,
    name: name ?? graphics ?? id,
    domain,
    type: attributes['attr.type'],
    isGraphics: graphics !== undefined || uri !== undefined,
    fallback: childOf(element, 'default'),
    element,
  };
}
