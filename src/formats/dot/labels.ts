import type { Font, Interactive, Label, RecordContent } from '../../model/label';
import type { SvgNames } from '../../model/look';
import { parseHtmlLabel } from './html-label';
import { LabelError, parseRecord } from './record';
import { decodeEntities, plainText, substituteNames, textLabel, tooltipText, type Names } from './text';
import { MAX_FONT_SIZE, type Values } from './values';

/** The font of an element's labels, or with `label` as prefix and that font as base, of an edge's end labels. */
export function fontOf(values: Values, prefix: '' | 'label' = '', base?: Font): Font | undefined {
  const family = values.text(`${prefix}fontname`);
  const size = values.number(`${prefix}fontsize`, 1, MAX_FONT_SIZE);
  const color = values.color(`${prefix}fontcolor`);
  if (family === undefined && size === undefined && color === undefined) return base;
  const font = { ...base };
  if (family !== undefined) font.family = family;
  if (size !== undefined) font.size = size;
  if (color !== undefined) font.color = color;
  return font;
}

/** The label in the attribute `name`, if there is one. */
export function labelOf(
  values: Values,
  name: string,
  names: Names,
  font: Font | undefined,
): Label | undefined {
  const text = values.text(name);
  return text === undefined ? undefined : withFont(readLabel(values, name, text, names), font);
}

/** A node's label is its name unless it has another. `fields` is given for a record. */
export function nodeLabelOf(
  values: Values,
  names: Names,
  font: Font | undefined,
  fields: RecordContent['direction'] | undefined,
): Label {
  const text = values.attributes.get('label');
  if (text === undefined && !fields) return withFont(textLabel(names.N ?? ''), font);
  return withFont(readLabel(values, 'label', text ?? '\\N', names, fields), font);
}

function withFont(label: Label, font: Font | undefined): Label {
  if (font) label.font = font;
  return label;
}

/** A label that cannot be read gets a warning, and its words are shown as plain text. */
function readLabel(
  values: Values,
  name: string,
  text: string,
  names: Names,
  fields?: RecordContent['direction'],
): Label {
  const html = values.attributes.isHtml(name);
  if (!html && !fields) return textLabel(substituteNames(text, names));
  try {
    const content = !html && fields ? parseRecord(text, fields, names) : parseHtmlLabel(values, name, names);
    return { text: plainText(content), content };
  } catch (error) {
    if (!(error instanceof LabelError)) throw error;
    values.warn(name, error.message, error.offset);
    const words = html
      ? text
          .replace(/<[^<>]*>/g, ' ')
          .replace(/\s+/g, ' ')
          .trim()
      : text;
    return textLabel(substituteNames(words, names));
  }
}

const LINK_NAMES = ['href', 'URL'];
const TOOLTIP_NAMES = ['tooltip'];

/** An edge has one link and one tooltip: the first that it gives for any of its parts. */
const EDGE_PARTS = ['edge', 'label', 'head', 'tail'];
export const EDGE_LINK_NAMES = ['', ...EDGE_PARTS].flatMap((part) => LINK_NAMES.map((name) => part + name));
export const EDGE_TOOLTIP_NAMES = ['', ...EDGE_PARTS].map((part) => `${part}tooltip`);
export const EDGE_TARGET_NAMES = ['', ...EDGE_PARTS].map((part) => `${part}target`);

/** The look with the element's link, tooltip and names for SVG, if it has any; `look` itself may be shared, and stays as it is. */
export function withInteraction<T extends Interactive & SvgNames>(
  look: T,
  values: Values,
  names: Names,
  label: Label | undefined,
): T {
  const isEdge = names.E !== undefined;
  const link = firstText(values, isEdge ? EDGE_LINK_NAMES : LINK_NAMES);
  const tooltip = firstText(values, isEdge ? EDGE_TOOLTIP_NAMES : TOOLTIP_NAMES);
  const [id, classes] = [values.text('id'), values.text('class')];
  if ((link ?? tooltip ?? id ?? classes) === undefined) return look;
  const target = link && firstText(values, isEdge ? EDGE_TARGET_NAMES : ['target']);
  const [result, withLabel] = [{ ...look }, { ...names, L: label?.text ?? '' }];
  if (link !== undefined) result.link = decodeEntities(substituteNames(link, withLabel));
  if (tooltip !== undefined) result.tooltip = tooltipText(tooltip, withLabel);
  if (target) result.linkTarget = substituteNames(target, withLabel);
  if (id !== undefined) result.svgId = substituteNames(id, withLabel);
  if (classes !== undefined) result.svgClass = classes;
  return result;
}

function firstText(values: Values, candidates: readonly string[]): string | undefined {
  for (const name of candidates) {
    const text = values.text(name);
    if (text !== undefined && text !== ' ') return text;
  }
  return undefined;
}
