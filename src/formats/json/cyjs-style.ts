import type { Attributes } from '../../model/graph';
import { attributesOf, type JsonObject } from './value';

/** Each rule is tried on each element. */
const MOST_SELECTORS = 200;
const CONDITION = /([.#])([\w-]+)|\[\s*([\w-]+)\s*(?:=\s*["']?([^"'\]]*)["']?\s*)?\]/g;

interface Rule {
  kind: string;
  conditions: RegExpExecArray[];
  properties: Attributes;
}

/** The plain part of a Cytoscape stylesheet: selectors by kind, id, class and equal data, and `data(name)` values. */
export class Stylesheet {
  private readonly rules: Rule[];

  constructor(entries: readonly JsonObject[]) {
    const rules = entries.slice(0, MOST_SELECTORS).flatMap((entry) => {
      const properties = attributesOf(entry, ['selector']);
      const selectors = (entry.text('selector') ?? '').slice(0, 500).split(',');
      return selectors.flatMap((selector) => {
        const [, kind = '', rest] = /^(node|edge)?([^]*)$/.exec(selector.trim()) ?? [];
        return rest.replace(CONDITION, '') === ''
          ? [{ kind, conditions: [...rest.matchAll(CONDITION)], properties }]
          : [];
      });
    });
    this.rules = rules.slice(0, MOST_SELECTORS);
  }

  applyTo(kind: 'node' | 'edge', id: string | undefined, fields: Attributes): Attributes {
    if (this.rules.length === 0) return fields;
    const field = (name: string): string | undefined => (name === 'id' ? id : fields.get(name));
    const classes = fields.get('classes')?.split(/[\s,]+/) ?? [];
    const holds = ([, mark, word, name, value]: RegExpExecArray): boolean => {
      if (mark) return mark === '#' ? word === id : classes.includes(word);
      return value === undefined ? field(name) !== undefined : field(name) === value;
    };
    const styled = new Map(fields);
    for (const rule of this.rules) {
      if ((rule.kind && rule.kind !== kind) || !rule.conditions.every(holds)) continue;
      for (const [name, written] of rule.properties) {
        const mapped = /^data\((.*)\)$/.exec(written);
        const value = mapped ? field(mapped[1]) : written;
        if (value !== undefined && !value.startsWith('mapData('))
          styled.set(name === 'content' ? 'label' : name, value);
      }
    }
    return styled;
  }
}
