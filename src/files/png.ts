import type { Drawing } from '../model/drawing';
import type { Size } from '../model/geometry';
import { DEFAULT_SCALE, type Exported } from '../protocol/export';
import type { Mark, TextMark, Theme } from '../render/marks';
import { sceneOf, type Scene } from '../render/scene';
import { exportSizeOf, zoomOf } from '../render/sheet';
import { writeSvg } from '../render/svg';
import { LIGHT } from '../render/theme';
import { systemFontFolders, type Face } from './fonts/installed';
import { decorationsOf, placeRuns, widthInEms, type PlacedRun } from './fonts/runs';
import { Typesetter } from './fonts/typesetter';
import { rasterise } from './raster';

export interface PngOptions {
  /** Pixels for each point. It comes before the drawing's own resolution. */
  scale?: number;
  theme?: Theme;
  fontFolders?: readonly string[];
}

const POINTS_PER_INCH = 72;
/** This many points are a whole number of pixels, at 72 and at 96 to the inch. */
const WHOLE_PIXELS = 3;
const MAX_SIDE = 16_384;
const MAX_PIXELS = 64e6;

export async function toPng(drawing: Drawing, options: PngOptions = {}): Promise<Exported> {
  const dpi = drawing.look?.sheet?.dpi;
  const {
    scale = dpi ? dpi / POINTS_PER_INCH : DEFAULT_SCALE,
    theme = LIGHT,
    fontFolders = systemFontFolders(),
  } = options;
  if (!(scale > 0 && scale < Infinity)) throw new RangeError('The scale must be a positive number.');
  const { layers: scene, sheet, look } = sceneOf(drawing, theme);
  const typesetter = new Typesetter(scene, fontFolders);
  const fonts = new Set<Uint8Array>();
  const withFonts = (mark: Mark): Mark[] => {
    if (mark.kind === 'group') return mark.marks.flatMap(withFonts);
    return mark.kind === 'text' ? inInstalledFonts(mark, typesetter, fonts) : [mark];
  };
  const layers = scene.map((layer) => ({ ...layer, marks: layer.marks.flatMap(withFonts) }));
  const size = exportSizeOf({ sheet, look });
  const used = Math.min(scale, largestScale(size));
  const width = Math.max(1, Math.round(size.width * used));
  const pixel = 1 / (used * zoomOf({ sheet, look }));
  const warnings = typesetter.warnings();
  if (used < scale) {
    warnings.push(
      `The picture is too large for a PNG at scale ${scale}, so it was drawn at ${used.toPrecision(2)}. SVG and PDF keep all detail.`,
    );
  }
  // A sheet that is thinner than a pixel would give no image at all.
  const thickened = {
    ...sheet,
    width: Math.max(sheet.width, pixel),
    height: Math.max(sheet.height, pixel),
  };
  return {
    bytes: await rasterise(writeSvg(inWholePixels({ layers, sheet: thickened, look }, pixel)), width, [
      ...fonts,
    ]),
    warnings,
  };
}

/** The rasteriser rounds the picture's own size before it scales, and would miss a height that the file asks for. */
function inWholePixels(scene: Scene, pixel: number): Scene {
  const own = scene.look?.sheet;
  if (!own) return scene;
  const [across, down] = [scene.sheet.width, scene.sheet.height].map((side) => Math.round(side / pixel));
  const size = { width: WHOLE_PIXELS * across, height: WHOLE_PIXELS * down };
  const sheet = { ...scene.sheet, width: across * pixel, height: down * pixel };
  return { ...scene, sheet, look: { sheet: { ...own, size, fillsSize: true } } };
}

function largestScale({ width, height }: Size): number {
  return Math.min(MAX_SIDE / width, MAX_SIDE / height, Math.sqrt(MAX_PIXELS / (width * height)));
}

/** One mark for each font that the text needs. */
function inInstalledFonts(mark: TextMark, typesetter: Typesetter, fonts: Set<Uint8Array>): Mark[] {
  return placeRuns(mark, typesetter.runsOf(mark), widthInEms).flatMap((run): Mark | Mark[] => {
    const { text, face, x, width, squeeze } = run;
    if (!face) {
      typesetter.reportMissing(text);
      return [];
    }
    // The rasteriser knows a narrow or heavy face only by its wider family, and would take another of that.
    if (face.isInWiderFamily) return outlinesOf(mark, run, face);
    fonts.add(face.bytes);
    const family = `'${face.family.replaceAll("'", '')}'`;
    return { ...mark, text, family, x, width, anchor: 'start', fitted: squeeze !== 1, rightToLeft: false };
  });
}

function outlinesOf(mark: TextMark, { text, x, width, squeeze }: PlacedRun, { font }: Face): Mark[] {
  const { glyphs, positions } = font.layout(text);
  const unit = mark.size / font.unitsPerEm;
  let pen = 0;
  const letters = glyphs.map(({ path }, i) => {
    const { xAdvance, xOffset, yOffset } = positions[i];
    const [left, baseline] = [x + (pen + xOffset) * unit * squeeze, mark.y - yOffset * unit];
    pen += xAdvance;
    return path.transform(unit * squeeze, 0, 0, -unit, left, baseline).toSVG();
  });
  const lines = decorationsOf(mark).map(({ top, height }) => `M${x} ${top}h${width}v${height}H${x}Z`);
  return [letters.join(''), ...lines].map((path) => ({ kind: 'path', path, fill: mark.color }));
}
