// In the files of yEd Live a style is an object that many elements may share, so an element gets a changed copy.
import type { LookProperty } from '../../model/appearance';
import { RefusedEdit } from '../../model/edit';
import type { TextEdit } from '../../model/source';
import { removals, replacement } from '../splice';
import type { XmlDocument } from './edit-yed';
import { markup, tag, type Tag } from './markup';
import { childOf, childrenOf, innerMarkupOf, localName, startTagOf, type XmlElement } from './xml';
import { withEdits } from '../edit-sequence';
import { LiveDocument, propertyElement, typeOf, type LiveValue } from './yed-live-values';

type Properties = Record<string, string | Tag | undefined>;
type Names = Readonly<Record<string, string | undefined>>;

const SHAPES: Names = {
  box: 'RECTANGLE',
  rounded: 'ROUND_RECTANGLE',
  ellipse: 'ELLIPSE',
  diamond: 'DIAMOND',
  hexagon: 'HEXAGON',
  triangle: 'TRIANGLE',
};
const ARROWS: Names = {
  none: 'NONE',
  normal: 'TRIANGLE',
  vee: 'OPEN',
  diamond: 'DIAMOND',
  dot: 'ELLIPSE',
  tee: 'CROSS',
};
const DASHES: Names = { dashed: 'Dash', dotted: 'Dot' };
const HAS_FILL_AND_STROKE = /^(Shape|Rectangle|Group|Flowchart|Arrow)NodeStyle$|EdgeStyle$/;

export class LiveLook {
  private readonly live: LiveDocument;
  private readonly yjs: string;

  constructor(private readonly document: XmlDocument) {
    this.live = new LiveDocument(document.root, document.keys);
    const binding = Object.entries(document.root.attributes).find(([, uri]) =>
      /yfiles-for-html\/.*xaml$/.test(uri),
    );
    this.yjs = binding?.[0].slice('xmlns:'.length) ?? 'yjs';
  }

  set(element: XmlElement, property: LookProperty, value: string | undefined): TextEdit[] {
    const { keys, splicer, prefix } = this.document;
    const kind = localName(element) === 'node' ? 'Node' : 'Edge';
    // Alpha comes first here.
    const color = value && `#FF${value.slice(1, 7).toUpperCase()}`;
    if (property === 'textColor') return this.setTextColor(element, `${kind}Labels`, color);
    const style = this.live.data(element, `${kind}Style`);
    const key = keys.all.find(({ name }) => name === `${kind}Style`);
    if (!key || (style !== undefined && !HAS_FILL_AND_STROKE.test(typeOf(style))))
      throw new RefusedEdit('This has a special style of yEd Live, which only that editor can change.');
    const changed = this.copy(
      style,
      kind === 'Node' ? 'ShapeNodeStyle' : 'PolylineEdgeStyle',
      this.propertiesFor(style, property, value, color),
    );
    const written = childOf(keys.data(element, `${kind}Style`));
    if (written) return [replacement(written, markup(changed, '', ''))];
    return [
      splicer.insert(
        element,
        childrenOf(element, 'data').at(-1),
        tag(`${prefix}data`, { key: key.id }, [changed]),
      ),
    ];
  }

  private propertiesFor(
    style: LiveValue,
    property: LookProperty,
    value: string | undefined,
    color: string | undefined,
  ): Properties {
    const stroke = this.live.get(style, 'stroke');
    const withStroke = (properties: Properties): Properties => ({
      stroke: this.copy(stroke, 'Stroke', {
        ...(typeof stroke === 'string' && stroke !== 'none' && { fill: stroke }),
        ...properties,
      }),
    });
    if (property === 'fill')
      return { [typeOf(style) === 'GroupNodeStyle' ? 'contentAreaFill' : 'fill']: color };
    if (property === 'stroke') return withStroke({ fill: color });
    if (property === 'dash') return withStroke({ dashStyle: DASHES[value ?? ''] });
    if (property === 'shape') {
      const shape = SHAPES[value ?? 'box'];
      if (shape && (style === undefined || typeOf(style) === 'ShapeNodeStyle')) return { shape };
      throw new RefusedEdit(`This node's style in yEd Live has no shape "${value}".`);
    }
    const isHollow = value?.startsWith('o') ?? false;
    const type = ARROWS[value?.slice(Number(isHollow)) ?? 'none'] ?? 'TRIANGLE';
    return {
      [property]: tag(`${this.yjs}:Arrow`, { type, stroke: 'BLACK', fill: isHollow ? 'WHITE' : 'BLACK' }),
    };
  }

  private setTextColor(element: XmlElement, name: string, color: string | undefined): TextEdit[] {
    return childrenOf(childOf(this.document.keys.data(element, name)), 'Label').map((label) => {
      const outer = this.live.get(label, 'Style');
      const wrapped = this.live.get(outer, 'wrapped');
      const inner = this.copy(wrapped ?? outer, 'LabelStyle', { textFill: color });
      const style = wrapped ? this.copy(outer, '', { wrapped: inner }) : inner;
      return replacement(label, markup(this.copy(label, '', { Style: style }), '', ''));
    });
  }

  /** The object with other properties, or a new one of that type. */
  private copy(object: LiveValue, type: string, properties: Properties): Tag {
    const old = typeof object === 'object' ? object : undefined;
    const name = old?.name ?? `${this.yjs}:${type}`;
    const entries = Object.entries(properties);
    const isKept = (attribute: string): boolean =>
      !attribute.endsWith(':Key') &&
      !entries.some(([property]) => property.toLowerCase() === attribute.toLowerCase());
    const attributes = Object.fromEntries([
      ...Object.entries(old?.attributes ?? {}).filter(([attribute]) => isKept(attribute)),
      ...entries.filter(([, value]) => typeof value === 'string'),
    ]) as Tag['attributes'];
    const added = entries.flatMap(([property, value]) =>
      typeof value === 'object' ? markup(tag(`${name}.${property}`, {}, [value]), '', '') : [],
    );
    const content = (old ? this.contentWithout(old, Object.keys(properties)) : '') + added.join('');
    return tag(name, attributes, content.trim() === '' ? undefined : { markup: content });
  }

  private contentWithout(object: XmlElement, properties: readonly string[]): string {
    const { text } = this.document.splicer;
    const start = startTagOf(text, object).end;
    const gone = properties.flatMap((property) => propertyElement(object, property) ?? []);
    return withEdits(text, removals(text, gone), start, start + innerMarkupOf(text, object).length);
  }
}
