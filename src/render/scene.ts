// From a drawing to marks, which every output draws alike.
import { contentBounds, DRAWING_MARGIN, type Drawing } from '../model/drawing';
import { boundsOf, boxOf, extendByBox, type Box } from '../model/geometry';
import type { Paint } from '../model/label';
import type { GraphLook, SvgNames } from '../model/look';
import { labelMarks } from './content/marks';
import { alphaOf, isColor } from './contrast';
import { edgeMarks } from './edge-marks';
import { overhangOf } from './interior';
import { legendMarks } from './legend';
import type { Mark, Theme } from './marks';
import { nodeMarks } from './node-marks';
import { fillMarks } from './paint';
import { Palette } from './palette';
import { polygonPath } from './path';
import { interactive } from './pen';
import { BOX_CORNERS, cornersIn } from './shapes/polygon';

export { edgeMarks, nodeMarks, type Palette };

const SIDES = ['left', 'top', 'right', 'bottom'] as const;
/** The outer half of an outline must not be cut off. */
const LEAST_PAD = 0.5;

/** One element of a drawing, or what lies behind them all. */
export interface Layer {
  role: 'backdrop' | 'group' | 'node' | 'edge' | 'legend';
  id?: string;
  names?: SvgNames;
  marks: Mark[];
}

export interface Scene {
  sheet: Box;
  layers: Layer[];
  /** The picture's own names, and how it is scaled and turned. */
  look?: Pick<GraphLook, 'sheet' | keyof SvgNames>;
}

/** It holds the groups' fills and boxes, so make a new one when those change. */
export function paletteFor(drawing: Drawing, theme: Theme): Palette {
  return new Palette(drawing, theme);
}

/** What an export shows: the content with its margin, without any blank space that edits have left. */
export function sheetOf(drawing: Drawing): Box {
  const sheet = usualSheetOf(drawing);
  const pad = drawing.look?.sheet?.pad;
  if (!pad) return sheet;
  const padded = (side: number, by: number): number =>
    Math.max(1, side + 2 * (Math.max(by, LEAST_PAD) - DRAWING_MARGIN));
  return { ...sheet, width: padded(sheet.width, pad.x), height: padded(sheet.height, pad.y) };
}

function usualSheetOf(drawing: Drawing): Box {
  const { left = 0, top = 0, width, height } = drawing;
  const stated = { left, top, right: left + Math.max(1, width), bottom: top + Math.max(1, height) };
  const content = contentBounds(drawing);
  if (!(content.left <= content.right)) return boxOf(stated);
  for (const node of drawing.nodes) extendByBox(content, overhangOf(node) ?? node);
  const needed = boundsOf(boxOf(content), DRAWING_MARGIN);
  const agree = SIDES.every((side) => Math.abs(needed[side] - stated[side]) <= 1);
  return boxOf(agree ? stated : needed);
}

/** The background that the author chose, and the title. */
export function backdropMarks(drawing: Drawing, palette: Palette, sheet?: Box): Mark[] {
  const { look, label } = drawing;
  return [
    ...(look?.background ? sheetMarks(look.background, sheet ?? sheetOf(drawing)) : []),
    ...(label ? interactive(labelMarks(label, palette), look) : []),
  ];
}

function sheetMarks(paint: Paint, sheet: Box): Mark[] {
  return fillMarks(paint, polygonPath(cornersIn(sheet, BOX_CORNERS)), sheet);
}

/** The theme's own background, unless the author asked for a transparent one. */
function paperMarks({ look }: Drawing, theme: Theme, sheet: Box): Mark[] {
  const transparent = isColor(look?.background) && alphaOf(look.background) === 0;
  return transparent ? [] : sheetMarks(theme.background, sheet);
}

/** Straight edges pass behind nodes, unless one ends inside a node. Others may reach a port inside one. */
export function areEdgesBehindNodes({ look, edgeStyle, edges }: Drawing): boolean {
  if (look?.edgesFirst) return true;
  return (
    edgeStyle === 'straight' && !edges.some((edge) => edge.look?.sourceInside ?? edge.look?.targetInside)
  );
}

/** A whole picture, from back to front. */
export function sceneOf(drawing: Drawing, theme: Theme): Scene {
  const palette = paletteFor(drawing, theme);
  const picture = sheetOf(drawing);
  const legend = drawing.legend?.length ? legendMarks(drawing.legend, picture, palette) : undefined;
  const sheet = legend ? boxRound(picture, legend.box) : picture;
  const nodeLayers = (role: 'group' | 'node'): Layer[] =>
    drawing.nodes
      .filter((node) => Boolean(node.group) === (role === 'group'))
      .map((node) => ({ role, id: node.id, names: node.look, marks: nodeMarks(node, palette) }));
  const nodes = nodeLayers('node');
  const edges = drawing.edges.map((edge): Layer => ({
    role: 'edge',
    id: edge.id,
    names: edge.look,
    marks: edgeMarks(edge, palette),
  }));
  const layers: Layer[] = [
    {
      role: 'backdrop',
      marks: [...paperMarks(drawing, theme, sheet), ...backdropMarks(drawing, palette, sheet)],
    },
    ...nodeLayers('group'),
    ...(areEdgesBehindNodes(drawing) ? [...edges, ...nodes] : [...nodes, ...edges]),
    { role: 'legend', marks: legend?.marks ?? [] },
  ];
  return { sheet, layers: layers.filter((layer) => layer.marks.length > 0), look: drawing.look };
}

function boxRound(first: Box, second: Box): Box {
  const bounds = boundsOf(first);
  extendByBox(bounds, second);
  return boxOf(bounds);
}
