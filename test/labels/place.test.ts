import assert from 'node:assert/strict';
import { Labeller } from '../../src/labels/labeller';
import { labelDiagram } from '../../src/layout/labelling/label-diagram';
import { distance, segmentHitsBox } from '../../src/model/geometry';
import { EDGE_STYLES } from '../../src/model/style';
import { Router } from '../../src/routing/router';
import { randomScene, scene, type Scene } from '../routing/scenes';

function isWithin(made: Scene, edge: number, reach: number) {
  const line = made.line(edge);
  return line.some((b, i) => i > 0 && segmentHitsBox(line[i - 1], b, made.diagram.edges[edge].label!, reach));
}

/** A short edge between two tall walls of nodes. */
const SQUEEZED = 'node [height=3]; a -> b [label="a rather long label"]';

describe('labelDiagram', () => {
  it('puts each kind of label by its owner', () => {
    const made = scene(
      'a [xlabel=x]; a -> b [label=mid taillabel=t headlabel=h]',
      { a: [0, 0], b: [400, 0] },
      'spline',
    ).finish();
    const { label, sourceLabel, targetLabel } = made.diagram.edges[0];
    assert.ok(Math.abs(label!.x - 200) < 1 && isWithin(made, 0, 4) && !isWithin(made, 0, 0));
    assert.ok(distance(sourceLabel!, { x: 27, y: 0 }) < 25 && distance(targetLabel!, { x: 373, y: 0 }) < 25);
    assert.ok(distance(made.node('a').outsideLabel!, made.node('a')) < 50);
    assert.deepEqual(made.faults(), []);
  });

  for (const style of EDGE_STYLES) {
    it(`pushes nodes apart for the label of a ${style} edge, and leaves the rest`, () => {
      const made = scene(`${SQUEEZED}; far`, { a: [0, 0], b: [80, 0], far: [900, 900] }, style).finish();
      assert.deepEqual(made.faults(), []);
      assert.ok(isWithin(made, 0, 16));
      assert.deepEqual([made.node('far').x, made.node('far').y], [900, 900]);
    });

    it(`changes nothing in a valid diagram with ${style} edges`, function () {
      this.timeout(60_000);
      for (let seed = 0; seed < 6; seed++) {
        const made = randomScene(seed, style, 12).finish();
        const before = made.drawing();
        labelDiagram(made.diagram, made.context);
        assert.deepEqual(made.drawing(), before);
      }
    });
  }

  it('moves no fixed node, and still ends valid', () => {
    const made = scene(SQUEEZED, { a: [0, 0], b: [80, 0] }, 'spline');
    for (const node of made.diagram.nodes) node.fixed = true;
    assert.deepEqual(made.finish().faults(), []);
    assert.deepEqual(
      made.diagram.nodes.map(({ x, y }) => [x, y]),
      [
        [0, 0],
        [80, 0],
      ],
    );
  });

  it('leaves a stored label of a fixed edge where it is', () => {
    const made = scene('a -> b [label=x]', { a: [0, 0], b: [200, 0] }, 'spline', (graph) => {
      graph.edges[0].labelPosition = { x: 0, y: 0 };
    }).finish();
    const edge = Object.assign(made.diagram.edges[0], { fixed: true });
    Object.assign(edge.label!, { x: 0, y: 0 });
    made.node('a').fixed = true;
    made.finish();
    assert.deepEqual([edge.label!.x, edge.label!.y], [0, 0]);
  });

  it('routes a new edge round a stored label', () => {
    const made = scene(
      'a -> b [label=stored]; c -> d',
      { a: [0, 0], b: [400, 0], c: [100, -200], d: [100, 200] },
      'spline',
      (graph) => {
        graph.edges[0].labelPosition = { x: 100, y: -12 };
      },
    ).finish();
    const edge = Object.assign(made.diagram.edges[0], { fixed: true });
    Object.assign(edge.label!, edge.spec.labelPosition);
    assert.deepEqual(made.finish().faults(), []);
    assert.deepEqual([edge.label!.x, edge.label!.y], [100, -12]);
  });

  it('routes other edges round a label that they would all run through', () => {
    const rails = 'node [shape=point]; a -> b [label="tall\\nand\\ntaller"]; c -> d; e -> f';
    const made = scene(
      rails,
      { a: [0, 0], b: [90, 0], c: [-200, -14], d: [290, -14], e: [-200, 14], f: [290, 14] },
      'spline',
    );
    for (const node of made.diagram.nodes) node.fixed = true;
    assert.deepEqual(made.finish().faults(), []);
    assert.ok(isWithin(made, 0, 4));
  });
});

describe('Labeller', () => {
  function editing() {
    const made = scene(
      'a -> b [label=text]; c',
      { a: [0, 0], b: [400, 0], c: [200, 300] },
      'spline',
    ).finish();
    return { made, labeller: new Labeller(made.diagram), label: made.diagram.edges[0].label! };
  }

  it('takes a label along with its edge', () => {
    const { made, labeller } = editing();
    made.node('b').y = -300;
    new Router(made.diagram, 'spline').reroute([0], 'final');
    assert.deepEqual(labeller.update({ nodes: [1], edges: [0] }), { nodes: [], edges: [0] });
    assert.ok(isWithin(made, 0, 4));
  });

  it('moves a label from under a node', () => {
    const { made, labeller, label } = editing();
    Object.assign(made.node('c'), { x: label.x, y: -24 });
    assert.deepEqual(labeller.update({ nodes: [2], edges: [] }).edges, [0]);
    assert.deepEqual(made.faults(), []);
  });

  it('parks a label that has no room, until room is made for it', () => {
    const made = scene(SQUEEZED, { a: [0, 0], b: [400, 0] }, 'spline').finish();
    const labeller = new Labeller(made.diagram);
    made.node('b').x = 80;
    new Router(made.diagram, 'spline').reroute([0], 'frame');
    labeller.update({ nodes: [1], edges: [0] });
    assert.ok(!isWithin(made, 0, 16));
    assert.deepEqual(made.finish().faults(), []);
    assert.ok(isWithin(made, 0, 16));
  });

  it('leaves a label where the user has put it', () => {
    const { labeller, label } = editing();
    label.y = -120;
    assert.deepEqual(labeller.update({ nodes: [], edges: [0] }).edges, []);
    assert.equal(label.y, -120);
  });
});
