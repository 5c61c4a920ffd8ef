// From a drawing to marks, which every output draws alike.
import { contentBounds, DRAWING_MARGIN, type Drawing } from '../model/drawing';
import { boundsOf, boxOf, type Box } from '../model/geometry';
import { labelMarks } from './content/marks';
import { alphaOf, isColor } from './contrast';
import { edgeMarks } from './edge-marks';
import type { Mark, Theme } from './marks';
import { nodeMarks } from './node-marks';
import { fillMarks } from './paint';
import { Palette } from './palette';
import { polygonPath } from './path';
import { interactive } from './pen';
import { BOX_CORNERS, cornersIn } from './shapes/polygon';

export { edgeMarks, nodeMarks, type Palette };

const SIDES = ['left', 'top', 'right', 'bottom'] as const;

/** One element of a drawing, or what lies behind them all. */
export interface Layer {
  role: 'backdrop' | 'group' | 'node' | 'edge';
  id?: string;
  marks: Mark[];
}

/** It holds the groups' fills and boxes, so make a new one when those change. */
export function paletteFor(drawing: Drawing, theme: Theme): Palette {
  return new Palette(drawing, theme);
}

/** What an export shows: the content with its margin, without any blank space that edits have left. */
export function sheetOf(drawing: Drawing): Box {
  const { left = 0, top = 0, width, height } = drawing;
  const stated = { left, top, right: left + Math.max(1, width), bottom: top + Math.max(1, height) };
  const content = contentBounds(drawing);
  if (!(content.left <= content.right)) return boxOf(stated);
  const needed = boundsOf(boxOf(content), DRAWING_MARGIN);
  const agree = SIDES.every((side) => Math.abs(needed[side] - stated[side]) <= 1);
  return boxOf(agree ? stated : needed);
}

/** The background that the author chose, and the title. */
export function backdropMarks(drawing: Drawing, palette: Palette): Mark[] {
  const sheet = sheetOf(drawing);
  return [
    ...fillMarks(drawing.look?.background, polygonPath(cornersIn(sheet, BOX_CORNERS)), sheet),
    ...(drawing.label ? interactive(labelMarks(drawing.label, palette), drawing.look) : []),
  ];
}

/** The theme's own background, unless the author asked for a transparent one. */
function paperMarks(drawing: Drawing, theme: Theme): Mark[] {
  const background = drawing.look?.background;
  if (isColor(background) && alphaOf(background) === 0) return [];
  const sheet = sheetOf(drawing);
  return fillMarks(theme.background, polygonPath(cornersIn(sheet, BOX_CORNERS)), sheet);
}

/** A whole picture, from back to front. Straight edges pass behind nodes; others may reach a port inside one. */
export function sceneOf(drawing: Drawing, theme: Theme): Layer[] {
  const palette = paletteFor(drawing, theme);
  const nodeLayers = (role: 'group' | 'node'): Layer[] =>
    drawing.nodes
      .filter((node) => Boolean(node.group) === (role === 'group'))
      .map((node) => ({ role, id: node.id, marks: nodeMarks(node, palette) }));
  const nodes = nodeLayers('node');
  const edges = drawing.edges.map((edge): Layer => ({
    role: 'edge',
    id: edge.id,
    marks: edgeMarks(edge, palette),
  }));
  const layers: Layer[] = [
    { role: 'backdrop', marks: [...paperMarks(drawing, theme), ...backdropMarks(drawing, palette)] },
    ...nodeLayers('group'),
    ...(drawing.edgeStyle === 'straight' ? [...edges, ...nodes] : [...nodes, ...edges]),
  ];
  return layers.filter((layer) => layer.marks.length > 0);
}
