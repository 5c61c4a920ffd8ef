// One picture for each step of the walkthrough.
import { distributionTable } from '../../src/analysis/network/degrees';
import { networkOf } from '../../src/analysis/network/network';
import { startEditing } from '../../src/editing/editor';
import { show } from '../../src/editing/lens/show';
import { buildNetwork } from '../../src/formats/matrix/network';
import { readStudy } from '../../src/formats/matrix/study';
import { usualThreshold } from '../../src/formats/matrix/thresholds';
import { readGraph } from '../../src/formats/read';
import { layout } from '../../src/layout/layout';
import { between, type Box } from '../../src/model/geometry';
import type { Graph } from '../../src/model/graph';
import { alphaOf, isColor, opaque } from '../../src/render/contrast';
import type { Mark, Theme } from '../../src/render/marks';
import { LIGHT } from '../../src/render/theme';
import { drawExample, exampleBytes, nodeOf, readExample, STYLE_EXAMPLES } from './examples';
import {
  ACCENT,
  bareScene,
  beforeAndAfter,
  card,
  element,
  figureOf,
  figureOfScene,
  fitted,
  frameOf,
  line,
  MUTED,
  outline,
  text,
  tint,
  type Figure,
  type Frame,
} from './figure';
import { pointer, ruleMarks } from './rules';

const WIDTH = 600;
const HEIGHT = 440;
const GAP = 10;
const DRAG_STEPS = 10;

const SOURCE = `digraph {
  node [shape=box,
    style=rounded]

  Browser -> Gateway
  App -> Gateway
  Gateway -> Search
  Gateway -> Orders
  Search -> Stock
  Orders -> Stock
  Orders -> Mailer
}`;

export function walkthroughFigures(theme: Theme): Record<string, Figure> {
  const steps = Object.entries({ preview, styles, arrange, explore, analyse, export: exported });
  return Object.fromEntries(
    steps.map(([name, parts]) => [name, { width: WIDTH, height: HEIGHT, markup: parts(theme).join('\n') }]),
  );
}

function frame(left: number, top: number, width: number, height: number): Frame {
  return { left, top, width, height };
}

function onCard(figure: Figure, place: Frame, padding: number = 16): string {
  const { left, top, width, height } = place;
  return (
    card(place) +
    fitted(figure, frame(left + padding, top + padding, width - 2 * padding, height - 2 * padding))
  );
}

function ring(box: Box): string {
  return outline(frameOf(box, 3), { rx: 14, stroke: ACCENT, 'stroke-width': 2 });
}

function preview(theme: Theme): string[] {
  const drawing = layout(readGraph(Buffer.from(SOURCE), 'source.dot'));
  const rows = SOURCE.split('\n');
  const baseline = (row: number): number => 82 + 26 * row;
  const code = rows.map((row, i) => {
    const words = row
      .trim()
      .replaceAll('>', '&gt;')
      .replace(/digraph|node|-&gt;/g, (word) => element('tspan', { fill: ACCENT }, word));
    return element('text', { x: 22 + 9.6 * row.search(/\S|$/), y: baseline(i) }, words);
  });
  const font = {
    'font-family': "Menlo, Consolas, 'Liberation Mono', monospace",
    'font-size': 16,
    fill: theme.foreground,
  };
  const over = ring(nodeOf(drawing, 'Mailer'));
  const typed = baseline(rows.length - 2);
  return [
    card(frame(0, 0, 250, HEIGHT)),
    element('rect', { y: typed - 18, width: 250, height: 26, fill: ACCENT, 'fill-opacity': 0.18 }),
    element('g', font, code.join('')),
    onCard(figureOf(drawing, theme, { over }), frame(250 + GAP, 0, WIDTH - 250 - GAP, HEIGHT), 28),
  ];
}

/** At the size of a stamp, labels cannot be read, and faint fills and thin lines vanish. */
function emboldened(mark: Mark): Mark[] {
  if (mark.kind !== 'path') return [];
  const isFaint = isColor(mark.fill) && alphaOf(mark.fill) < 1;
  const fill = isFaint && mark.stroke ? `${opaque(mark.stroke)}99` : mark.fill;
  return [{ ...mark, fill, strokeWidth: 2 + (mark.strokeWidth ?? 1) }];
}

function styles(theme: Theme): string[] {
  const rows = [STYLE_EXAMPLES.slice(0, 3), STYLE_EXAMPLES.slice(3, 6), STYLE_EXAMPLES.slice(6)];
  const [width, height] = [WIDTH, HEIGHT].map((side) => (side - 2 * GAP) / 3);
  return rows.flatMap((examples, row) =>
    examples.map(({ style, file }, column) => {
      const { sheet, layers } = bareScene(drawExample(file), theme);
      const shapes = layers.map((layer) => ({ ...layer, marks: layer.marks.flatMap(emboldened) }));
      const [left, top] = [(column + (3 - examples.length) / 2) * (width + GAP), row * (height + GAP)];
      return (
        card(frame(left, top, width, height)) +
        fitted(figureOfScene({ sheet, layers: shapes }), frame(left + 8, top + 7, width - 16, height - 32)) +
        text(style, { x: left + width / 2, y: top + height - 9 }, theme.foreground, 13)
      );
    }),
  );
}

function arrange(theme: Theme): string[] {
  const graph = readGraph(Buffer.from(SOURCE), 'source.dot');
  const editor = startEditing(graph, layout(graph));
  const before = figureOf(editor.drawing(), theme);
  editor.apply({ kind: 'pin', nodes: ['Gateway'], pinned: true });
  const [home, goal] = ['Mailer', 'Orders'].map((id) => nodeOf(editor.drawing(), id));
  for (let step = 0; step <= DRAG_STEPS; step++) {
    const { x, y } = between(
      { x: home.x + 120, y: goal.y },
      { x: goal.x + 50, y: goal.y },
      step / DRAG_STEPS,
    );
    editor.moveNode('Mailer', x, y);
  }
  editor.drop();
  const drawing = editor.drawing();
  const dragged = nodeOf(drawing, 'Mailer');
  const over = ruleMarks(drawing) + ring(dragged) + pointer({ x: dragged.x + 18, y: dragged.y + 10 });
  return [onCard(beforeAndAfter(before, figureOf(drawing, theme, { over })), frame(0, 0, WIDTH, HEIGHT), 28)];
}

function explore(theme: Theme): string[] {
  const lens = { color: { attribute: 'team' }, folded: ['cluster_sources'] };
  const drawing = layout(show(readExample('warehouse.dot', 'ranksep=0.4'), { lens }).graph);
  return [onCard(figureOf(drawing, theme), frame(0, 0, WIDTH, HEIGHT))];
}

function analyse(theme: Theme): string[] {
  const study = readStudy({ matrix: { name: 'knockouts.csv', bytes: exampleBytes('knockouts.csv') } });
  const { graph } = show(readGraph(buildNetwork(study, usualThreshold(study.scores)).bytes, 'knockouts.dot'));
  return [
    onCard(figureOf(layout(graph), theme), frame(0, 0, WIDTH, 330), 10),
    card(frame(0, 330 + GAP, WIDTH, HEIGHT - 330 - GAP)),
    ...degreeBars(graph, theme),
  ];
}

function degreeBars(graph: Graph, { foreground }: Theme): string[] {
  const counts = distributionTable(networkOf(graph))
    .rows.map((row) => row.slice(0, 2).map(Number))
    .filter(([, count]) => count > 0);
  const most = Math.max(...counts.map(([, count]) => count));
  const [left, base, step] = [150, HEIGHT - 24, (WIDTH - 170) / counts.length];
  const bars = counts.map(([degree, count], i) => {
    const [x, height] = [left + (i + 0.5) * step, (54 * count) / most];
    return (
      element('rect', { x: x - 14, y: base - height, width: 28, height, fill: ACCENT }) +
      text(`${count}`, { x, y: base - height - 5 }, MUTED, 11) +
      text(`${degree}`, { x, y: base + 15 }, foreground, 11)
    );
  });
  const axis = line(
    [
      { x: left, y: base },
      { x: WIDTH - 20, y: base },
    ],
    MUTED,
  );
  return [text('Nodes by degree', { x: 76, y: HEIGHT - 45 }, foreground), ...bars, axis];
}

/** An export is light in every theme. */
function exported(theme: Theme): string[] {
  const formats = ['SVG', 'PNG', 'PDF', 'DOT', 'GraphML', 'JSON'];
  const width = (WIDTH + GAP) / formats.length - GAP;
  const chips = formats.map((format, i) => {
    const left = i * (width + GAP);
    return (
      tint(frame(left, HEIGHT - 40, width, 40), ACCENT) +
      text(format, { x: left + width / 2, y: HEIGHT - 15 }, theme.foreground)
    );
  });
  const paper = { fill: LIGHT.background, stroke: MUTED, 'stroke-opacity': 0.5, rx: 4 };
  return [
    tint(frame(0, 0, WIDTH, HEIGHT - 40 - GAP), MUTED),
    element('rect', { x: 50, y: 25, width: 500, height: 340, ...paper }),
    fitted(figureOf(drawExample('metro.dot'), LIGHT), frame(70, 45, 460, 300)),
    ...chips,
  ];
}
