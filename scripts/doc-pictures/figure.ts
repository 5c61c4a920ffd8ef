// Pieces of SVG with a size, and the ways to put them together.
import type { Drawing } from '../../src/model/drawing';
import { boundsOf, type Box, type Point } from '../../src/model/geometry';
import type { Theme } from '../../src/render/marks';
import { sceneOf, type Scene } from '../../src/render/scene';
import { writeSvg } from '../../src/render/svg';

/** Its top left corner is the origin. */
export interface Figure {
  width: number;
  height: number;
  markup: string;
}

export interface Frame {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** Markup in a drawing's own coordinates, and the room that it needs round the drawing. */
export interface Additions {
  under?: string;
  over?: string;
  margin?: number;
}

/** These read on light and on dark. */
export const MUTED = '#7a8699';
export const RULE = '#9a63cf';
export const ACCENT = '#3f8ae0';

const SANS = "Arial, Helvetica, 'Liberation Sans', sans-serif";
const PAPER_MARGIN = 8;

export function element(tag: string, attributes: Record<string, string | number>, content?: string): string {
  const list = Object.entries(attributes).map(([name, value]) => ` ${name}="${value}"`);
  return `<${tag}${list.join('')}${content === undefined ? '/>' : `>${content}</${tag}>`}`;
}

export function text(words: string, { x, y }: Point, fill: string, size: number = 14): string {
  return element('text', { x, y, fill, 'font-size': size, 'text-anchor': 'middle' }, words);
}

export function line(points: readonly Point[], stroke: string, dashes: string = 'none'): string {
  const pen = { stroke, 'stroke-width': 1.8, 'stroke-dasharray': dashes, 'stroke-linecap': 'round' };
  return element('polyline', {
    points: points.map(({ x, y }) => `${x},${y}`).join(' '),
    fill: 'none',
    ...pen,
  });
}

export function outline({ left, top, width, height }: Frame, pen: Record<string, string | number>): string {
  return element('rect', { x: left, y: top, width, height, rx: 8, fill: 'none', ...pen });
}

export function card(frame: Frame): string {
  return outline(frame, { stroke: MUTED, 'stroke-opacity': 0.4 });
}

export function tint({ left, top, width, height }: Frame, color: string): string {
  return element('rect', { x: left, y: top, width, height, rx: 8, fill: color, 'fill-opacity': 0.09 });
}

export function frameOf(box: Box, margin: number = 0): Frame {
  const { left, top, right, bottom } = boundsOf(box, margin);
  return { left, top, width: right - left, height: bottom - top };
}

/** Without the theme's paper, so that it can stand on any page of that theme. */
export function bareScene(drawing: Drawing, theme: Theme): Scene {
  const scene = sceneOf(drawing, theme);
  return { ...scene, layers: scene.layers.filter(({ role }) => role !== 'backdrop') };
}

export function markupOf(scene: Scene): string {
  return writeSvg(scene)
    .replace(/<\?xml.*|<\/?svg\b.*|<g class=[^>]*>|<\/g>$/gm, '')
    .replaceAll(` font-family="${SANS}"`, '')
    .trim();
}

export function figureOfScene(scene: Scene, { under = '', over = '', margin = 0 }: Additions = {}): Figure {
  const { left, top, width, height } = frameOf(scene.sheet, margin);
  return { width, height, markup: moved(under + markupOf(scene) + over, -left, -top) };
}

export function figureOf(drawing: Drawing, theme: Theme, additions?: Additions): Figure {
  return figureOfScene(bareScene(drawing, theme), additions);
}

export function moved(markup: string, x: number, y: number): string {
  return element('g', { transform: `translate(${x} ${y})` }, markup);
}

/** In the middle of the frame, and as large as fits. */
export function fitted({ width, height, markup }: Figure, frame: Frame): string {
  const place = { x: frame.left, y: frame.top, width: frame.width, height: frame.height };
  return element('svg', { ...place, viewBox: `0 0 ${width} ${height}` }, markup);
}

export function beforeAndAfter(before: Figure, after: Figure): Figure {
  const gap = 44;
  const height = Math.max(before.height, after.height);
  const chevron = [
    { x: -4, y: -9 },
    { x: 4, y: 0 },
    { x: -4, y: 9 },
  ];
  const parts = [
    moved(before.markup, 0, (height - before.height) / 2),
    moved(line(chevron, MUTED), before.width + gap / 2, height / 2),
    moved(after.markup, before.width + gap, (height - after.height) / 2),
  ];
  return { width: before.width + gap + after.width, height, markup: parts.join('\n') };
}

/** One decimal is finer than a screen shows. Opacities keep theirs. */
export function svgFile(figure: Figure, paper?: string): string {
  const [width, height] = [figure.width, figure.height].map((side) => Math.ceil(side) + 2 * PAPER_MARGIN);
  const sheet = paper ? element('rect', { width, height, rx: 8, fill: paper }) : '';
  const markup = moved(figure.markup, PAPER_MARGIN, PAPER_MARGIN).replace(
    /(?<!opacity="|\d)\d+\.\d{2,}(e-\d+)?/g,
    (number) => String(Number(Number(number).toFixed(1))),
  );
  const root = { xmlns: 'http://www.w3.org/2000/svg', width, height, viewBox: `0 0 ${width} ${height}` };
  const font = { 'font-family': SANS, 'text-rendering': 'geometricPrecision' };
  return `${element('svg', { ...root, ...font }, sheet + markup)}\n`;
}
