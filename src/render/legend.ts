// A drawing's legend as marks, for the outputs that have no page round the picture to put it in.
import type { Box, Point } from '../model/geometry';
import type { Color } from '../model/label';
import type { Channel, LegendEntry, LegendSection } from '../model/lens';
import { contentOf, contentSize, placeContent } from './content/content';
import { pieceMarks } from './content/marks';
import type { Gradient, Mark } from './marks';
import { fillMarks } from './paint';
import type { Palette } from './palette';
import { ellipsePath, polygonPath, roundedPath } from './path';
import { strokeMarks } from './pen';
import { BOX_CORNERS, cornersIn } from './shapes/polygon';

/** The outline of a node that has no value. */
export const MISSING_PEN = { stroke: '#8a8a8a', dash: 'dashed' } as const;

export const CHANNEL_NAMES: Record<Channel, string> = {
  color: 'Color',
  size: 'Size',
  label: 'Label',
  group: 'Group',
};

const FONT_SIZE = 11;
const ROW = 17;
const SWATCH = 11;
const RAMP_WIDTH = 130;
const GAP = 8;
const PADDING = 10;
/** Beside a picture with sides of more than this, the legend grows, so that it can be read when the whole is in view. */
const USUAL_SIDE = 800;

/** The legend to the right of the picture, and the box that it takes. */
export function legendMarks(
  legend: readonly LegendSection[],
  picture: Box,
  palette: Palette,
): { marks: Mark[]; box: Box } {
  const zoom = Math.max(1, Math.sqrt(picture.width * picture.height) / USUAL_SIDE);
  const corner = {
    x: picture.x + picture.width / 2 + GAP * zoom,
    y: picture.y - picture.height / 2 + GAP * zoom,
  };
  const pen = new LegendPen(corner, zoom, palette);
  legend.forEach((section, index) => pen.section(section, index === 0));
  const frame = pen.frame();
  const outline = roundedPath(cornersIn(frame, BOX_CORNERS), 4 * zoom, true);
  return {
    marks: [...strokeMarks(outline, palette.ink('group', undefined, palette.page), zoom), ...pen.marks],
    box: { ...frame, width: frame.width + 2 * GAP * zoom, height: frame.height + 2 * GAP * zoom },
  };
}

/** Writes from the top down, in the legend's own units. */
class LegendPen {
  readonly marks: Mark[] = [];
  private y = PADDING - 3;
  private right = 0;

  constructor(
    private readonly corner: Point,
    private readonly zoom: number,
    private readonly palette: Palette,
  ) {}

  frame(): Box {
    const height = this.y + PADDING - 3;
    return this.box(0, height / 2, this.right + PADDING, height);
  }

  section({ channel, title, ramp, entries }: LegendSection, isFirst: boolean): void {
    if (!isFirst) this.y += GAP;
    this.text(`${CHANNEL_NAMES[channel]}: ${title}`, PADDING, this.row(ROW), { bold: true });
    if (ramp) this.ramp(ramp.colors, ramp.ticks);
    const widest = SWATCH * entries.reduce((most, { scale = 1 }) => Math.max(most, scale), 1);
    for (const entry of entries) this.entry(entry, widest);
  }

  /** Takes a row, and gives its middle. */
  private row(height: number): number {
    return (this.y += height) - height / 2;
  }

  private ramp(colors: readonly Color[], ticks: readonly string[]): void {
    const box = this.box(PADDING, this.row(ROW), RAMP_WIDTH, SWATCH);
    const path = polygonPath(cornersIn(box, BOX_CORNERS));
    this.marks.push({ kind: 'path', path, fill: gradientOver(box, colors) });
    const y = this.row(ROW - 3);
    ticks.forEach((tick, index) => {
      const share = index / Math.max(1, ticks.length - 1);
      this.text(tick, PADDING + share * RAMP_WIDTH, y, { pull: share });
    });
  }

  private entry({ text, color, scale, missing }: LegendEntry, room: number): void {
    const side = SWATCH * (scale ?? 1);
    const y = this.row(Math.max(ROW, side + 4));
    if (color === undefined && scale === undefined && !missing) return this.text(text, PADDING, y);
    const box = this.box(PADDING + (room - side) / 2, y, side, side);
    const path = ellipsePath(box);
    const ink = this.palette.ink('outline', missing ? MISSING_PEN.stroke : undefined, this.palette.page);
    const dashes = missing ? [2 * this.zoom, 2 * this.zoom] : undefined;
    this.marks.push(...fillMarks(color, path, box), {
      kind: 'path',
      path,
      stroke: ink,
      strokeWidth: 0.7 * this.zoom,
      dashes,
    });
    this.text(text, PADDING + room + 6, y);
  }

  /** `pull` is the share of its width by which the text starts left of x. */
  private text(
    text: string,
    x: number,
    y: number,
    { bold, pull = 0 }: { bold?: boolean; pull?: number } = {},
  ): void {
    const [content, font] = [contentOf({ text }), { size: FONT_SIZE * this.zoom, bold }];
    const size = contentSize(content, font);
    const [width, height] = [size.width / this.zoom, size.height / this.zoom];
    const pieces = placeContent(content, font, this.box(x - pull * width, y, width, height));
    this.marks.push(...pieceMarks(pieces, { palette: this.palette, surface: this.palette.page }));
  }

  private box(left: number, y: number, width: number, height: number): Box {
    const { corner, zoom } = this;
    this.right = Math.max(this.right, left + width);
    return {
      x: corner.x + (left + width / 2) * zoom,
      y: corner.y + y * zoom,
      width: width * zoom,
      height: height * zoom,
    };
  }
}

function gradientOver({ x, y, width }: Box, colors: readonly Color[]): Gradient {
  const stops = colors.map((color, index) => ({ offset: index / Math.max(1, colors.length - 1), color }));
  return { kind: 'linear', from: { x: x - width / 2, y }, to: { x: x + width / 2, y }, stops };
}
