// yEd Live writes objects in XAML: a property is an attribute, a child named Type.property, or a reference.
import type { Point } from '../../model/geometry';
import type { Color, Font } from '../../model/label';
import type { Pen } from '../../model/look';
import { TRANSPARENT } from '../color';
import { toColor, toLength, toNumbers, withoutGaps } from '../values';
import type { Keys } from './keys';
import { childOf, childrenOf, localName, type XmlElement } from './xml';
import { unlessBlack, withoutHtml, type YedLabel } from './yed-labels';

export type LiveValue = XmlElement | string | undefined;

export class LiveDocument {
  private readonly shared: Map<string, XmlElement> = new Map();
  private readonly ports: Map<XmlElement, Map<string, XmlElement>> = new Map();

  constructor(
    root: XmlElement,
    private readonly keys: Keys,
  ) {
    for (const element of childrenOf(childOf(keys.data(root, 'SharedData')))) {
      const key = Object.keys(element.attributes).find((name) => name.endsWith(':Key'));
      if (key !== undefined) this.shared.set(element.attributes[key], element);
    }
  }

  /** The object in the owner's `<data>` of that name. */
  data(owner: XmlElement | undefined, name: string): LiveValue {
    return this.resolve(childOf(this.keys.data(owner, name)));
  }

  port(node: XmlElement | undefined, name: string | undefined): XmlElement | undefined {
    if (!node || name === undefined) return undefined;
    if (!this.ports.has(node))
      this.ports.set(node, new Map(childrenOf(node, 'port').map((port) => [port.attributes.name, port])));
    return this.ports.get(node)?.get(name);
  }

  /** Versions differ in the case of property names. */
  get(object: LiveValue, property: string): LiveValue {
    if (typeof object !== 'object') return undefined;
    const wanted = property.toLowerCase();
    const name = Object.keys(object.attributes).find((attribute) => attribute.toLowerCase() === wanted);
    if (name !== undefined) return this.resolve(object.attributes[name]);
    const holder = propertyElement(object, property);
    return holder && (this.resolve(childOf(holder)) ?? holder.text);
  }

  text(object: LiveValue, property: string): string | undefined {
    const value = this.get(object, property);
    return typeof value === 'object' ? value.text : value;
  }

  point(object: LiveValue, property: string): Point | undefined {
    const [x, y] = toNumbers(this.text(object, property));
    return y === undefined ? undefined : { x, y };
  }

  /** The objects of a list, or of a property that holds them directly. */
  items(list: LiveValue): XmlElement[] {
    return typeof list === 'object'
      ? childrenOf(list)
          .map((item) => this.resolve(item))
          .filter((item) => typeof item === 'object')
      : [];
  }

  private resolve(value: LiveValue): LiveValue {
    if (typeof value === 'object') {
      if (localName(value) === 'GraphMLReference') return this.shared.get(value.attributes.ResourceKey);
      return localName(value) === 'Static'
        ? value.attributes.Member
        : localName(value) === 'Null'
          ? 'none'
          : value;
    }
    const [, kind, argument] = /^\{\w+:(GraphMLReference|Static|Null) ?([^}]*)\}$/.exec(value ?? '') ?? [];
    if (kind === undefined) return value?.replace(/^\{\}/, '');
    return kind === 'GraphMLReference' ? this.shared.get(argument) : argument || 'none';
  }

  color(value: LiveValue, depth: number = 0): Color | undefined {
    if (typeof value === 'string') {
      if (/^(none|transparent)$/i.test(value)) return TRANSPARENT;
      // Alpha comes first here.
      const [, alpha, rest] = /^#(\w\w)(\w{6})$/.exec(value) ?? [];
      return toColor(
        rest ? `#${rest}${alpha.toLowerCase() === 'ff' ? '' : alpha}` : value.replace(/^\w+:\w+\./, ''),
      );
    }
    if (!value || depth > 3) return undefined;
    const inner =
      this.get(value, 'value') ??
      this.get(value, 'color') ??
      this.get(value, 'fill') ??
      this.firstStop(value);
    return toColor(this.text(value, 'cssString')) ?? this.color(inner, depth + 1);
  }

  private firstStop(gradient: XmlElement): LiveValue {
    return childOf(propertyElement(gradient, 'gradientStops') ?? gradient, 'GradientStop');
  }

  pen(stroke: LiveValue): Pen {
    const dash = this.get(stroke, 'dashStyle');
    const dashName = typeof dash === 'object' ? 'dash' : (dash?.split('.').pop()?.toLowerCase() ?? '');
    return withoutGaps({
      stroke: unlessBlack(this.color(stroke)),
      strokeWidth: toLength(this.text(stroke, 'thickness'), 50),
      dash: dashName.includes('dash') ? 'dashed' : dashName === 'dot' ? 'dotted' : undefined,
    });
  }

  /** A label without its place; none if it has no text. */
  label(element: XmlElement): YedLabel | undefined {
    const text = withoutHtml(this.text(element, 'Text') ?? '').trimEnd();
    if (!text) return undefined;
    const outer = this.get(element, 'Style');
    const style = this.get(outer, 'wrapped') ?? outer;
    const align = this.text(style, 'horizontalTextAlignment')?.toLowerCase();
    const visible = (color: Color | undefined): Color | undefined =>
      color?.length === 9 && color.endsWith('00') ? undefined : color;
    return {
      text,
      font: this.font(style),
      align: align === 'center' || align === 'right' ? align : 'left',
      fill: visible(this.color(this.get(style, 'backgroundFill'))),
      stroke: visible(this.color(this.get(style, 'backgroundStroke'))),
    };
  }

  private font(style: LiveValue): Font {
    const font = this.get(style, 'font');
    return withoutGaps({
      family: this.text(font, 'fontFamily')?.split(',')[0].replace(/['"]/g, ''),
      size: toLength(this.text(style, 'textSize') ?? this.text(font, 'fontSize'), 500) ?? 12,
      color: unlessBlack(this.color(this.get(style, 'textFill'))),
      bold: /bold/i.test(this.text(font, 'fontWeight') ?? '') || undefined,
      italic: /italic/i.test(this.text(font, 'fontStyle') ?? '') || undefined,
    });
  }

  /** What says where a label goes, without the wrappers that only offer other places. */
  labelParameter(label: XmlElement): LiveValue {
    const parameter = this.get(label, 'LayoutParameter');
    return this.get(parameter, 'Parameter') ?? parameter;
  }
}

export function propertyElement(object: XmlElement, property: string): XmlElement | undefined {
  return childrenOf(object).find((child) => child.name.toLowerCase().endsWith(`.${property.toLowerCase()}`));
}

/** The type of an object, or the name of a constant. */
export function typeOf(value: LiveValue): string {
  return typeof value === 'object' ? localName(value) : (value ?? '');
}
