// Decides what each page of a PDF shows, and where.
import type { Drawing } from '../../model/drawing';
import { boundsOf, boxOf, clamp, type Box, type Point, type Size } from '../../model/geometry';
import { append } from '../../model/lists';
import { parsePageSize } from '../../model/page';
import type { Mark } from '../../render/marks';
import { pagesOf } from '../../render/pages';
import type { Layer, Scene } from '../../render/scene';
import { zoomOf } from '../../render/sheet';
import { extentOf } from './extent';
import { pieceOf, piecesOf, splitPaper, type PageFragment } from './pieces';

/** The piece's box, scaled, with its top left corner at `at`. Nothing outside the box shows. */
export interface Placement extends PageFragment {
  at: Point;
  scale: number;
}

export interface Page {
  size: Size;
  placements: Placement[];
  /** Readers show it a quarter turn anticlockwise. */
  turned?: boolean;
}

export interface Pagination {
  pages: Page[];
  /** To be stretched over each page. */
  paper: Mark[];
  warnings: string[];
}

/** Readers refuse a larger page. */
const MAX_SIDE = 14_400;
/** Printers leave about this much blank. */
const MARGIN = 24;
const GAP = 16;
/** Text of the usual size is still 7 points high. */
const LEAST_SCALE = 0.5;
const LEAST_OVERLAP = 24;
const MOST_TILES = 400;

export function paginate(drawing: Drawing, scene: Scene, paperName: string): Pagination {
  const { sheet } = scene;
  const size = parsePageSize(paperName);
  const { paper, layers } = splitPaper(drawing, scene);
  if (size) return { paper, ...packedPages(piecesOf(drawing, layers, sheet), { layers, box: sheet }, size) };
  const isPaged = paperName === 'auto' && drawing.page !== undefined && drawing.nodes.length > 0;
  const pages = isPaged ? previewPages(drawing, layers, sheet) : [];
  if (pages.length > 0) return { pages, paper, warnings: [] };
  const warnings = isPaged ? ['The picture would take too many pages of that size, so it is on one.'] : [];
  return { pages: [onePage(scene)], paper: [], warnings };
}

function onePage({ sheet, layers, look }: Scene): Page {
  const scale = Math.min(zoomOf({ sheet, look }), MAX_SIDE / sheet.width, MAX_SIDE / sheet.height);
  const size = { width: sheet.width * scale, height: sheet.height * scale };
  return {
    size,
    placements: [{ layers, box: sheet, at: { x: 0, y: 0 }, scale }],
    turned: look?.sheet?.turned,
  };
}

/** The pages that the layout packed the drawing onto. What has no place on those, such as a legend, comes last. */
function previewPages(drawing: Drawing, layers: Layer[], sheet: Box): Page[] {
  const pages = pagesOf(drawing).map(({ box, nodes, edges }): Page => {
    const shown = layers.filter(({ role, id }) =>
      id === undefined ? role === 'backdrop' : (role === 'edge' ? edges : nodes).has(id),
    );
    return { size: box, placements: [{ layers: shown, box, at: { x: 0, y: 0 }, scale: 1 }] };
  });
  const unplaced = layers.filter(({ role, id }) => id === undefined && role !== 'backdrop');
  const rest = pages.length > 0 ? pieceOf(unplaced, sheet) : undefined;
  return rest ? [...pages, ...packedPages([rest], rest, pages[0].size).pages] : pages;
}

/** A picture that can be read on one page stays as it is. Else its pieces are packed, and the largest are tiled. */
function packedPages(pieces: PageFragment[], whole: PageFragment, size: Size): Omit<Pagination, 'paper'> {
  const margin = Math.min(MARGIN, size.width / 10, size.height / 10);
  const room = boxOf({ left: margin, top: margin, right: size.width - margin, bottom: size.height - margin });
  const asPages = (contents: Placement[][]): Page[] => contents.map((placements) => ({ size, placements }));
  const components = pieces.filter(({ layers }) => layers[0].id !== undefined);
  if (scaleToFit(whole.box, room) >= (components.length > 1 ? 1 : LEAST_SCALE))
    return { pages: asPages([[centred(whole, room)]]), warnings: [] };
  const isLarge = (piece: PageFragment): boolean => scaleToFit(piece.box, room) < LEAST_SCALE;
  const [large, small] =
    components.length > 1
      ? [pieces.filter(isLarge), pieces.filter((piece) => !isLarge(piece))]
      : [[whole], []];
  const tiled = large.map((piece) => tiles(piece, room));
  const subject = components.length > 1 ? 'A part of the picture' : 'The picture';
  return {
    pages: asPages([...shelves(small, room), ...tiled.flatMap((grid) => grid.map((tile) => [tile]))]),
    warnings: [...new Set(tiled.map(({ length }) => length))].map(
      (count) => `${subject} is too large for a page, so it is spread over ${count}, which overlap.`,
    ),
  };
}

function scaleToFit({ width, height }: Size, room: Size): number {
  return Math.min(1, room.width / width, room.height / height);
}

function centred(piece: PageFragment, room: Box): Placement {
  const scale = scaleToFit(piece.box, room);
  const at = { x: room.x - (piece.box.width * scale) / 2, y: room.y - (piece.box.height * scale) / 2 };
  return { ...piece, at, scale };
}

interface Shelf {
  page: Placement[];
  top: number;
  height: number;
  used: number;
}

/** First fit by falling height, after the title. */
function shelves(pieces: readonly PageFragment[], room: Box): Placement[][] {
  const { left, top, bottom } = boundsOf(room);
  const isTitle = ({ layers }: PageFragment): number => Number(layers[0].role === 'backdrop');
  const sized = pieces
    .map((piece) => ({ piece, scale: scaleToFit(piece.box, room) }))
    .map((each) => ({
      ...each,
      width: each.piece.box.width * each.scale,
      height: each.piece.box.height * each.scale,
    }))
    .sort((a, b) => isTitle(b.piece) - isTitle(a.piece) || b.height - a.height);
  const narrowest = sized.reduce((least, { width }) => Math.min(least, width), Infinity);
  const filledTo = new Map<Placement[], number>();
  const open = new Set<Shelf>();
  const addShelf = (height: number): Shelf => {
    const [page, y] = [...filledTo].find(([, end]) => end + height <= bottom) ?? [[], top];
    filledTo.set(page, y + height + GAP);
    return { page, top: y, height, used: 0 };
  };
  for (const { piece, scale, width, height } of sized) {
    const shelf =
      [...open].find((each) => each.height >= height && each.used + width <= room.width) ?? addShelf(height);
    shelf.page.push({ ...piece, scale, at: { x: left + shelf.used, y: shelf.top } });
    shelf.used += width + GAP;
    if (shelf.used + narrowest <= room.width && !isTitle(piece)) open.add(shelf);
    else open.delete(shelf);
  }
  return [...filledTo.keys()];
}

/** In reading order, on as few pages as keep the text readable, and as large as those allow. Blank ones are left out. */
function tiles({ layers, box }: PageFragment, room: Box): Placement[] {
  const overlap = Math.min(overlapFor(layers), room.width / 4, room.height / 4);
  const step = { width: room.width - overlap, height: room.height - overlap };
  const countAt = (side: keyof Size, scale: number): number =>
    Math.max(1, Math.ceil((box[side] * scale - overlap) / step[side]));
  let least = LEAST_SCALE;
  while (countAt('width', least) * countAt('height', least) > MOST_TILES) least *= 0.9;
  const [columns, rows] = [countAt('width', least), countAt('height', least)];
  const scale = scaleToFit(box, {
    width: columns * step.width + overlap,
    height: rows * step.height + overlap,
  });
  const origin = boundsOf(box);
  const cell = (offset: number, side: keyof Size, count: number): number =>
    clamp(Math.floor(offset / step[side]), 0, count - 1);
  const shown = new Map<number, Layer[]>();
  for (const layer of layers) {
    const { left, top, right, bottom } = extentOf(layer.marks);
    const [first, last] = [(left - origin.left) * scale - overlap, (right - origin.left) * scale];
    const [upper, lower] = [(top - origin.top) * scale - overlap, (bottom - origin.top) * scale];
    for (let row = cell(upper, 'height', rows); row <= cell(lower, 'height', rows); row++)
      for (let column = cell(first, 'width', columns); column <= cell(last, 'width', columns); column++)
        append(shown, row * columns + column, layer);
  }
  const { left: x, top: y } = boundsOf(room);
  return [...shown]
    .sort(([a], [b]) => a - b)
    .map(([index, own]) => {
      const left = origin.left + ((index % columns) * step.width) / scale;
      const top = origin.top + (Math.floor(index / columns) * step.height) / scale;
      const part = boxOf({ left, top, right: left + room.width / scale, bottom: top + room.height / scale });
      return { layers: own, box: part, at: { x, y }, scale };
    });
}

/** Neighbouring tiles share a strip, so that a node which one of them cuts is whole on the other. */
function overlapFor(layers: readonly Layer[]): number {
  return layers
    .filter(({ role }) => role === 'node')
    .map(({ marks }) => boxOf(extentOf(marks)))
    .reduce((most, { width, height }) => Math.max(most, width, height), LEAST_OVERLAP);
}
