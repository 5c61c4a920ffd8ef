import type { Drawing } from '../model/drawing';
import { boundsOf } from '../model/geometry';
import type { Theme } from './marks';
import { toElements, type SvgElement } from './markup';
import { formatNumber } from './path';
import { sceneOf, type Layer, type Scene } from './scene';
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

export function writeSvg({ layers, sheet }: Scene): string {
  const { left, top } = boundsOf(sheet);
  const [width, height] = [sheet.width, sheet.height].map(formatNumber);
  const view = `${formatNumber(left)} ${formatNumber(top)} ${width} ${height}`;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}pt" height="${height}pt" viewBox="${view}" text-rendering="geometricPrecision">`,
    ...layers.map((layer, i) => writeElement(layerElement(layer, i))),
    '</svg>\n',
  ].join('\n');
}

function layerElement({ role, id, marks }: Layer, index: number): SvgElement {
  const attributes: SvgElement['attributes'] =
    id === undefined ? { class: role } : { class: role, 'data-id': id };
  return { tag: 'g', attributes, children: toElements(marks, `paint${index}`) };
}

function escape(text: string): string {
  return String(text).replace(SPECIAL, (character) => ESCAPES[character] ?? '\ufffd');
}

function writeElement({ tag, attributes, children = [], text = '' }: SvgElement): string {
  let start = `<${tag}`;
  for (const name in attributes) start += ` ${name}="${escape(attributes[name])}"`;
  const content = escape(text) + children.map(writeElement).join('');
  return content === '' ? `${start}/>` : `${start}>${content}</${tag}>`;
}
