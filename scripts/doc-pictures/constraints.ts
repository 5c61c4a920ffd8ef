// A picture for each kind of constraint: those of the editor before and after, those of a file as drawn.
import { startEditing, type Editor } from '../../src/editing/editor';
import { layout } from '../../src/layout/layout';
import type { Drawing } from '../../src/model/drawing';
import type { ArrangeEdit } from '../../src/model/edit';
import { boundsOf, boxOf, extendByBox, type Box, type Point } from '../../src/model/geometry';
import type { Graph } from '../../src/model/graph';
import { sheetOf } from '../../src/render/scene';
import { LIGHT } from '../../src/render/theme';
import { drawExample, nodeOf, readExample } from './examples';
import { beforeAndAfter, figureOf, frameOf, RULE, tint, type Figure } from './figure';
import { pointer, ruleMarks } from './rules';

/** Placed here, so that each rule has something to do whatever the styles would draw. */
const LOWER_VALLEY: Record<string, Point> = {
  Station: { x: 15, y: 110 },
  Mill: { x: 90, y: 150 },
  Village: { x: 85, y: 45 },
  Bridge: { x: 245, y: 110 },
  Chapel: { x: 170, y: 0 },
  Farm: { x: 275, y: 30 },
};
const PAGE = { width: 400, height: 330 };

export function constraintFigures(): Record<string, Figure> {
  return {
    pin: pinFigure(),
    align: ruleFigure({ kind: 'align', axis: 'y', nodes: ['Village', 'Chapel', 'Farm'] }),
    distribute: ruleFigure({ kind: 'distribute', axis: 'x', nodes: ['Station', 'Mill', 'Bridge'] }),
    order: ruleFigure({ kind: 'order', axis: 'y', nodes: ['Farm', 'Chapel'] }),
    flow: figureOf(drawExample('pond.dot', 'bands=""'), LIGHT),
    bands: bandsFigure(),
    rank: ranksFigure(['Plankton', 'Algae', 'Pondweed', 'Dead leaves']),
    yorder: figureOf(drawExample('trails.dot', 'yorder="-metres"'), LIGHT),
    groupby: figureOf(drawExample('flavours.dot', 'groupby=kind'), LIGHT),
    compartment: figureOf(drawExample('pathway.dot'), LIGHT),
    page: pageFigure(),
  };
}

/** A corner of the trails, small enough to show twice. */
function editValley(): Editor {
  const trails = readExample('trails.dot');
  const graph: Graph = {
    ...trails,
    hints: { style: 'keep', positions: 'exact' },
    nodes: trails.nodes
      .filter(({ id }) => id in LOWER_VALLEY)
      .map((node) => ({ ...node, position: LOWER_VALLEY[node.id] })),
    edges: trails.edges
      .filter(({ source, target }) => source in LOWER_VALLEY && target in LOWER_VALLEY)
      .map((edge) => ({ ...edge, label: undefined })),
  };
  return startEditing(graph, layout(graph));
}

function marked(drawing: Drawing, more: string = ''): Figure {
  return figureOf(drawing, LIGHT, { over: ruleMarks(drawing) + more, margin: 16 });
}

function ruleFigure(edit: ArrangeEdit): Figure {
  const editor = editValley();
  const before = marked(editor.drawing());
  editor.apply(edit);
  return beforeAndAfter(before, marked(editor.drawing()));
}

function pinFigure(): Figure {
  const editor = editValley();
  editor.apply({ kind: 'pin', nodes: ['Village'], pinned: true });
  const before = marked(editor.drawing());
  const { x, y } = nodeOf(editor.drawing(), 'Village');
  editor.moveNode('Station', x - 45, y);
  editor.drop();
  const dropped = nodeOf(editor.drawing(), 'Station');
  return beforeAndAfter(before, marked(editor.drawing(), pointer({ x: dropped.x, y: dropped.y + 6 })));
}

/** A tint across the whole drawing, as high as these nodes reach. */
function strip(drawing: Drawing, ids: readonly string[]): string {
  const [first, ...rest] = ids.map((id): Box => nodeOf(drawing, id));
  const bounds = boundsOf(first);
  for (const box of rest) extendByBox(bounds, box);
  const { x, width } = sheetOf(drawing);
  return tint(frameOf({ ...boxOf(bounds), x, width }, 4), RULE);
}

function bandsFigure(): Figure {
  const graph = readExample('pond.dot');
  const drawing = layout(graph);
  const levels = [...new Set(graph.nodes.map(({ attributes }) => attributes.get('level')))];
  const strips = levels.map((level) => {
    const members = graph.nodes.filter(({ attributes }) => attributes.get('level') === level);
    return strip(
      drawing,
      members.map(({ id }) => id),
    );
  });
  return figureOf(drawing, LIGHT, { under: strips.join(''), margin: 4 });
}

function ranksFigure(ids: readonly string[]): Figure {
  const members = ids.map((id) => `"${id}"`).join(' ');
  const drawing = drawExample('pond.dot', `bands=""; { rank=same; ${members} }`);
  return figureOf(drawing, LIGHT, { under: strip(drawing, ids), margin: 4 });
}

function pageFigure(): Figure {
  const drawing = drawExample('trails.dot', `maxwidth=${PAGE.width}; maxheight=${PAGE.height}`);
  return figureOf(drawing, LIGHT, {
    under: tint(frameOf({ ...sheetOf(drawing), ...PAGE }, 4), RULE),
    margin: 4,
  });
}
