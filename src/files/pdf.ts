import PDFDocument from 'pdfkit';
import type { Drawing } from '../model/drawing';
import {
  boundsOf,
  distance,
  emptyBounds,
  extendByBox,
  extendByPoint,
  type Bounds,
  type Box,
} from '../model/geometry';
import { alphaOf, opaque } from '../render/contrast';
import { classifyLink } from '../render/links';
import type { Gradient, GroupMark, ImageMark, Mark, PathMark, Theme } from '../render/marks';
import { pagesOf } from '../render/pages';
import { sceneOf, type Layer } from '../render/scene';
import { writeSvg } from '../render/svg';
import { LIGHT } from '../render/theme';
import { systemFontFolders } from './fonts/installed';
import { Typesetter } from './fonts/typesetter';
import { registerStandardFonts } from './pdf/standard-fonts';
import { drawText } from './pdf/text';
import { rasterise } from './raster';

export interface PdfOptions {
  theme?: Theme;
  fontFolders?: readonly string[];
}

/** Readers refuse a larger page. */
const MAX_SIDE = 14_400;
const IMAGE_SCALE = 4;
const MAX_IMAGE_SIDE = 2400;

interface Page {
  pdf: PDFKit.PDFDocument;
  typesetter: Typesetter;
  /** The pixels of each picture at each size. */
  images: Map<string, string>;
}

/** Vector graphics on the drawing's pages, or else on one as large as itself. The same drawing gives the same bytes. */
export async function toPdf(
  drawing: Drawing,
  options: PdfOptions = {},
): Promise<{ bytes: Uint8Array; warnings: string[] }> {
  const { theme = LIGHT, fontFolders = systemFontFolders() } = options;
  registerStandardFonts();
  const { layers, sheet } = sceneOf(drawing, theme);
  const pdf = new PDFDocument({
    autoFirstPage: false,
    pdfVersion: '1.4',
    info: { Creator: 'Graphwright', CreationDate: new Date(0) },
  });
  const page: Page = { pdf, typesetter: new Typesetter(layers, fontFolders), images: new Map() };
  const pages = pagesOf(drawing);
  if (pages.length === 0) await drawPage(page, sheet, layers);
  for (const { box, nodes, edges } of pages) {
    await drawPage(
      page,
      box,
      layers.filter(({ role, id }) => id === undefined || (role === 'edge' ? edges : nodes).has(id)),
    );
  }
  pdf.end();
  const chunks: Buffer[] = [];
  for await (const chunk of pdf) chunks.push(chunk as Buffer);
  return { bytes: Buffer.concat(chunks), warnings: page.typesetter.warnings() };
}

async function drawPage(page: Page, box: Box, layers: readonly Layer[]): Promise<void> {
  const scale = Math.min(1, MAX_SIDE / box.width, MAX_SIDE / box.height);
  const { left, top } = boundsOf(box);
  page.pdf.addPage({ size: [box.width * scale, box.height * scale], margin: 0 });
  page.pdf.scale(scale).translate(-left, -top).miterLimit(4);
  for (const { role, marks } of layers) await drawMarks(page, marks, role === 'edge');
}

async function drawMarks(page: Page, marks: readonly Mark[], isEdge: boolean): Promise<void> {
  for (const mark of marks) {
    if (mark.kind === 'path') drawPath(page.pdf, mark);
    else if (mark.kind === 'text') drawText(page.pdf, mark, page.typesetter);
    else if (mark.kind === 'image') await drawImage(page, mark);
    else {
      addLink(page.pdf, mark, isEdge);
      await drawMarks(page, mark.marks, isEdge);
    }
  }
}

function drawPath(pdf: PDFKit.PDFDocument, { path, fill, stroke, strokeWidth = 1, dashes }: PathMark): void {
  if (path === '') return;
  pdf.save();
  if (typeof fill === 'string') pdf.fillColor(opaque(fill), alphaOf(fill)).path(path).fill();
  else if (fill) pdf.fillOpacity(1).path(path).fill(gradientOf(pdf, fill));
  pdf.restore();
  if (stroke === undefined || !(strokeWidth > 0)) return;
  pdf.save().lineWidth(strokeWidth).strokeColor(opaque(stroke), alphaOf(stroke));
  if (dashes) pdf.dash(dashes[0], { space: dashes[1] });
  pdf.path(path).stroke().restore();
}

function gradientOf(pdf: PDFKit.PDFDocument, { kind, from, to, stops }: Gradient): PDFKit.PDFGradient {
  const gradient =
    kind === 'linear'
      ? pdf.linearGradient(from.x, from.y, to.x, to.y)
      : pdf.radialGradient(from.x, from.y, 0, from.x, from.y, distance(from, to));
  for (const { offset, color } of stops) gradient.stop(offset, opaque(color), alphaOf(color));
  return gradient;
}

/** Every picture goes through the rasteriser, which reads more formats than pdfkit and survives damaged ones. */
async function drawImage({ pdf, images }: Page, mark: ImageMark): Promise<void> {
  const { width, height } = mark;
  if (Math.min(width, height) < 1) return;
  const key = `${width} ${height} ${mark.data}`;
  let pixels = images.get(key);
  if (pixels === undefined) {
    const scale = Math.min(IMAGE_SCALE, MAX_IMAGE_SIDE / Math.max(width, height));
    const png = await rasterise(
      writeSvg({ layers: [{ role: 'node', marks: [mark] }], sheet: mark }),
      Math.ceil(width * scale),
      [],
    );
    images.set(key, (pixels = `data:image/png;base64,${Buffer.from(png).toString('base64')}`));
  }
  pdf.fillOpacity(1).image(pixels, mark.x - width / 2, mark.y - height / 2, { width, height });
}

/** A link in a PDF is a rectangle, so that of an edge covers only its labels. */
function addLink(pdf: PDFKit.PDFDocument, group: GroupMark, isEdge: boolean): void {
  const link = group.link === undefined ? undefined : classifyLink(group.link);
  if (!link) return;
  const areas = isEdge
    ? group.marks.filter((mark) => mark.kind === 'text').map((mark) => [mark])
    : [group.marks];
  for (const marks of areas) {
    const { left, top, right, bottom } = extentOf(marks, emptyBounds());
    const url = link.url.replace(/[^!-~]+/g, (other) => encodeURIComponent(Buffer.from(other).toString()));
    if (left < right) pdf.link(left, top, right - left, bottom - top, url);
  }
}

function extentOf(marks: readonly Mark[], bounds: Bounds): Bounds {
  for (const mark of marks) {
    if (mark.kind === 'group') extentOf(mark.marks, bounds);
    else if (mark.kind === 'image') extendByBox(bounds, mark);
    else if (mark.kind === 'text') {
      const x = mark.x + mark.width * { start: 0.5, middle: 0, end: -0.5 }[mark.anchor];
      extendByBox(bounds, { x, y: mark.y - mark.size / 3, width: mark.width, height: mark.size });
    } else {
      for (const [, x, y] of mark.path.matchAll(/(-?[\d.]+) (-?[\d.]+)/g))
        extendByPoint(bounds, Number(x), Number(y));
    }
  }
  return bounds;
}
