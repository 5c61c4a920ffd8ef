import assert from 'node:assert/strict';
import { join } from 'node:path';
import { checkDrawing } from '../../src/analysis/validity';
import { loadGraph } from '../../src/files/load';
import { successorLists } from '../../src/graph/adjacency';
import { breadthFirstTree } from '../../src/graph/breadth-first';
import { labelItemsOf } from '../../src/labels/items';
import { LabelIndex } from '../../src/labels/label-index';
import { placeLabels } from '../../src/labels/place';
import { buildDiagram } from '../../src/layout/build';
import { splitComponents } from '../../src/layout/components';
import { labelDiagram } from '../../src/layout/labelling/label-diagram';
import type { PlacingStyle } from '../../src/layout/placer';
import { separateNodes } from '../../src/layout/separate';
import { breakCycles } from '../../src/layout/styles/layered/1-cycles/break-cycles';
import { rankNodes } from '../../src/layout/styles/layered/2-ranking/rank-nodes';
import { orderNodes } from '../../src/layout/styles/layered/3-ordering/order-nodes';
import { assignCoordinates } from '../../src/layout/styles/layered/4-coordinates/assign-coordinates';
import { gridOf } from '../../src/layout/styles/layered/4-coordinates/make-grid';
import { guideEdges } from '../../src/layout/styles/layered/5-routing/guide-edges';
import { layeredInput } from '../../src/layout/styles/layered/input';
import { STYLE_TABLE } from '../../src/layout/styles/table';
import { toDrawing } from '../../src/layout/to-drawing';
import { Random } from '../../src/model/random';
import { copyBoxes } from '../../src/normalise/carry';
import { areNodesClear } from '../../src/normalise/separate';
import { followGuides, routeEdges } from '../../src/routing/router';

const FILES = ['shop.dot', 'review.dot', 'library.dot', 'pathway.dot', 'warehouse.dot'];
const graphOf = (name: string) => loadGraph(join(__dirname, '../../media/examples', name));

describe('each phase keeps its contract', () => {
  for (const style of Object.keys(STYLE_TABLE) as PlacingStyle[]) {
    it(`in the ${style} style`, () => {
      for (const name of FILES) {
        const graph = graphOf(name);
        const diagram = buildDiagram(graph);
        const placer = STYLE_TABLE[style](diagram);
        const context = { random: new Random(1), edgeStyle: placer.edgeStyle, progress: () => undefined };
        for (const { part } of splitComponents(diagram, placer, context)) {
          const routes = () => part.edges.map((edge) => edge.route);
          const guides = placer.place(part, context);
          assert.ok(
            part.nodes.every(({ x, y }) => Number.isFinite(x + y)),
            name,
          );
          assert.ok(
            routes().every((route) => !route),
            `${name}: placing assigned a route`,
          );

          followGuides(guides);
          separateNodes(part, context);
          assert.ok(areNodesClear(part), `${name}: nodes overlap after separating`);

          const [separated, guided] = [copyBoxes(part), routes()];
          routeEdges(part, context);
          assert.ok(routes().every(Boolean), `${name}: an edge has no route`);
          if (context.edgeStyle !== 'orthogonal') {
            assert.deepEqual(copyBoxes(part), separated, `${name}: routing moved a node`);
            guided.forEach((route, i) =>
              assert.ok(!route || route === routes()[i], `${name}: a guide was lost`),
            );
          }

          const routed = [copyBoxes(part), routes()];
          const unplaced = placeLabels(new LabelIndex(part, labelItemsOf(part)), false);
          assert.deepEqual(
            [copyBoxes(part), routes()],
            routed,
            `${name}: placing labels moved something else`,
          );
          labelDiagram(part, context);
          if (unplaced.length === 0)
            assert.deepEqual([copyBoxes(part), routes()], routed, `${name}: needless room`);
          const violations = checkDrawing(toDrawing(graph, part, { style, edgeStyle: context.edgeStyle }));
          assert.deepEqual(violations, [], name);
        }
      }
    });
  }

  it('within the layered style', () => {
    for (const name of FILES) {
      const diagram = buildDiagram(graphOf(name));
      const context = { random: new Random(1), edgeStyle: 'spline', progress: () => undefined } as const;
      const input = layeredInput(diagram, context);
      const arcs = breakCycles(input);
      const successors = successorLists(diagram.nodes.length, arcs);
      const next = (node: number) => successors[node];
      assert.ok(
        successors.every((heads, node) => !breadthFirstTree(heads, next).has(node)),
        `${name}: a cycle is left`,
      );

      const rankings = rankNodes(input, arcs);
      assert.ok(
        arcs.every(({ tail, head, length }) => rankings[0][head] - rankings[0][tail] >= length),
        name,
      );

      const { hierarchy, effort } = orderNodes(input, rankings);
      for (const row of hierarchy.layers)
        assert.deepEqual(
          row.map((v) => hierarchy.position[v]),
          [...row.keys()],
        );

      const grid = gridOf(input, hierarchy);
      assignCoordinates(grid, effort, context);
      for (const { slots } of grid.rows)
        assert.ok(
          slots.every(({ x }, i) => i === 0 || x >= slots[i - 1].x),
          name,
        );
      assert.ok(areNodesClear(diagram), name);

      const placed = copyBoxes(diagram);
      const guides = guideEdges(grid, effort, context);
      assert.ok(
        grid.paths.every(({ connection }) => guides.has(diagram.edges[connection.edge])),
        name,
      );
      assert.deepEqual(copyBoxes(diagram), placed);
    }
  });
});
