import PDFDocument from 'pdfkit';
import type { Drawing } from '../model/drawing';
import { boundsOf, boxOf, distance, type Size } from '../model/geometry';
import type { Exported } from '../protocol/export';
import { alphaOf, opaque } from '../render/contrast';
import { classifyLink } from '../render/links';
import type { Gradient, GroupMark, ImageMark, Mark, PathMark, Theme } from '../render/marks';
import { sceneOf } from '../render/scene';
import { writeSvg } from '../render/svg';
import { LIGHT } from '../render/theme';
import { systemFontFolders } from './fonts/installed';
import { Typesetter } from './fonts/typesetter';
import { extentOf } from './pdf/extent';
import { paginate, type Placement } from './pdf/paginate';
import { registerStandardFonts } from './pdf/standard-fonts';
import { drawText } from './pdf/text';
import { rasterise } from './raster';

export interface PdfOptions {
  theme?: Theme;
  paper?: string;
  fontFolders?: readonly string[];
}

const IMAGE_SCALE = 4;
const MAX_IMAGE_SIDE = 2400;

interface Page {
  pdf: PDFKit.PDFDocument;
  typesetter: Typesetter;
  /** The pixels of each picture at each size. */
  images: Map<string, string>;
}

/** Vector graphics, with text that stays text. The same drawing gives the same bytes. */
export async function toPdf(drawing: Drawing, options: PdfOptions = {}): Promise<Exported> {
  const { theme = LIGHT, paper: paperName = 'auto', fontFolders = systemFontFolders() } = options;
  registerStandardFonts();
  const scene = sceneOf(drawing, theme);
  const pdf = new PDFDocument({
    autoFirstPage: false,
    pdfVersion: '1.4',
    info: { Creator: 'Graphwright', CreationDate: new Date(0) },
  });
  const page: Page = { pdf, typesetter: new Typesetter(scene.layers, fontFolders), images: new Map() };
  const { pages, paper, warnings } = paginate(drawing, scene, paperName);
  for (const { size, placements, turned } of pages) {
    pdf.addPage({ size: [size.width, size.height], margin: 0 }).miterLimit(4);
    if (turned) Object.assign(pdf.page.dictionary.data, { Rotate: 270 });
    for (const mark of paper) await drawPaper(page, mark, size);
    for (const placement of placements) await drawPlacement(page, placement);
  }
  pdf.end();
  const chunks: Buffer[] = [];
  for await (const chunk of pdf) chunks.push(chunk as Buffer);
  return { bytes: Buffer.concat(chunks), warnings: [...page.typesetter.warnings(), ...warnings] };
}

async function drawPaper(page: Page, mark: Mark, size: Size): Promise<void> {
  const extent = extentOf([mark]);
  const { width, height } = boxOf(extent);
  page.pdf.save().scale(size.width / width, size.height / height);
  page.pdf.translate(-extent.left, -extent.top);
  await drawMarks(page, [mark], false);
  page.pdf.restore();
}

async function drawPlacement(page: Page, { layers, box, at, scale }: Placement): Promise<void> {
  const { left, top } = boundsOf(box);
  page.pdf.save().translate(at.x, at.y).scale(scale).translate(-left, -top);
  page.pdf.rect(left, top, box.width, box.height).clip();
  for (const { role, marks } of layers) await drawMarks(page, marks, role === 'edge');
  page.pdf.restore();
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
    const { left, top, right, bottom } = extentOf(marks);
    const url = link.url.replace(/[^!-~]+/g, (other) => encodeURIComponent(Buffer.from(other).toString()));
    if (left < right) pdf.link(left, top, right - left, bottom - top, url);
  }
}
