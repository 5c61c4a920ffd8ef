import type { Drawing } from '../model/drawing';
import { boundsOf } from '../model/geometry';
import type { SvgNames } from '../model/look';
import type { Theme } from './marks';
import { toElements, type SvgElement } from './markup';
import { formatNumber } from './path';
import { sceneOf, type Layer, type Scene } from './scene';
import { exportSizeOf } from './sheet';
import { LIGHT } from './theme';

const ESCAPES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\t': '&#9;',
  '\n': '&#10;',
  '\r': '&#13;',
};
/** What needs an escape, and what XML cannot hold at all: control characters, lone surrogates, non-characters. */
const SPECIAL = /[&<>"\p{Cc}\p{Cs}\ufffe\uffff]/gu;

/** A standalone SVG document, without scripts, styles or references to other files. */
export function toSvg(drawing: Drawing, theme: Theme = LIGHT): string {
  return writeSvg(sceneOf(drawing, theme));
}

export function writeSvg(scene: Scene): string {
  const { layers, sheet, look = {} } = scene;
  const { turned } = look.sheet ?? {};
  const { left, top, right } = boundsOf(sheet);
  const view = turned ? [top, -right, sheet.height, sheet.width] : [left, top, sheet.width, sheet.height];
  const size = exportSizeOf(scene);
  const [width, height] = [size.width, size.height].map(formatNumber);
  const ids = new Set<string>();
  const whole = { ...namesOf('graph', look, ids), ...(turned && { transform: 'rotate(-90)' }) };
  const content = layers.map((layer, i) => writeElement(layerElement(layer, i, ids)));
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}pt" height="${height}pt" viewBox="${view.map(formatNumber).join(' ')}" text-rendering="geometricPrecision">`,
    ...(turned || look.svgId || look.svgClass ? [`${startTag('g', whole)}>`, ...content, '</g>'] : content),
    '</svg>\n',
  ].join('\n');
}

function layerElement({ role, id, names = {}, marks }: Layer, index: number, ids: Set<string>): SvgElement {
  const { class: classes, ...ownId } = namesOf(role, names, ids);
  const attributes = { class: classes, ...(id !== undefined && { 'data-id': id }), ...ownId };
  return { tag: 'g', attributes, children: toElements(marks, `paint${index}`) };
}

/** An id goes to the first element that asks for it, unless a gradient could have it. */
function namesOf(role: string, { svgId, svgClass }: SvgNames, ids: Set<string>): SvgElement['attributes'] {
  const attributes = { class: svgClass ? `${role} ${svgClass}` : role };
  if (!svgId || ids.has(svgId) || /^paint\d+-\d+$/.test(svgId)) return attributes;
  ids.add(svgId);
  return { ...attributes, id: svgId };
}

export function escapeXml(text: string): string {
  return String(text).replace(SPECIAL, (character) => ESCAPES[character] ?? '\ufffd');
}

/** Without its closing bracket. */
function startTag(tag: string, attributes: SvgElement['attributes']): string {
  let start = `<${tag}`;
  for (const name in attributes) start += ` ${name}="${escapeXml(attributes[name])}"`;
  return start;
}

function writeElement({ tag, attributes, children = [], text = '' }: SvgElement): string {
  const start = startTag(tag, attributes);
  const content = escapeXml(text) + children.map(writeElement).join('');
  return content === '' ? `${start}/>` : `${start}>${content}</${tag}>`;
}
