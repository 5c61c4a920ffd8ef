import assert from 'node:assert/strict';
import { dotOf, gridLinks, sparseLinks, type Link } from '../../../bench/generators';
import { overlaps } from '../../../bench/misses';
import { crossings } from '../../../src/analysis/metrics';
import { zeroPositions } from '../../../src/layout/shared/forces/positions';
import { Repulsion } from '../../../src/layout/styles/organic/repulsion';
import { Random } from '../../../src/model/random';
import { at, draw } from '../forces/support';

const style = 'organic';
const UNFADED = { reach: 1, floor: 1 };

describe('placeOrganic', () => {
  it('grows a tree back without crossings', () => {
    assert.equal(crossings(draw(dotOf(120, sparseLinks(120, 0, new Random(1)), false), { style })).count, 0);
  });

  it('unfolds a large mesh', () => {
    const drawing = draw(dotOf(900, gridLinks(30, 1, new Random(1)), false), { style });
    assert.equal(crossings(drawing).count, 0);
    assert.equal(overlaps(drawing), 0);
  });

  it('coarsens a star to a single node', () => {
    const links = Array.from({ length: 200 }, (_, i): Link => [0, i + 1]);
    assert.equal(overlaps(draw(dotOf(201, links, false), { style })), 0);
  });

  it('puts the inputs of a node opposite its outputs', () => {
    const drawing = draw('digraph { r [through=true]; a -> r -> x; b -> r -> y; c -> r -> z }');
    const arm = (id: string) => ({
      x: at(drawing, id).x - at(drawing, 'r').x,
      y: at(drawing, id).y - at(drawing, 'r').y,
    });
    const outputs = [...'xyz'].map(arm);
    const along = (id: string) => outputs.reduce((sum, { x, y }) => sum + x * arm(id).x + y * arm(id).y, 0);
    assert.equal(drawing.style, 'organic');
    for (const id of 'abc') assert.ok(along(id) < 0, id);
    for (const id of 'xyz') assert.ok(along(id) > 0);
  });
});

describe('Repulsion', () => {
  it('comes close to the sum over all pairs', () => {
    const [count, random] = [400, new Random(1)];
    const [x, y, charge] = [1000, 300, 3].map((range) =>
      Float64Array.from({ length: count }, () => 1 + range * random.next()),
    );
    const field = zeroPositions(count);
    new Repulsion(charge).evaluate({ x, y }, UNFADED, field);
    let [error, size] = [0, 0];
    for (let i = 0; i < count; i++) {
      let [exactX, exactY] = [0, 0];
      for (let j = 0; j < count; j++) {
        const share = i === j ? 0 : charge[j] / ((x[i] - x[j]) ** 2 + (y[i] - y[j]) ** 2);
        exactX += share * (x[i] - x[j]);
        exactY += share * (y[i] - y[j]);
      }
      error += Math.hypot(field.x[i] - exactX, field.y[i] - exactY);
      size += Math.hypot(exactX, exactY);
    }
    assert.ok(error < 0.08 * size, `${error / size}`);
  });

  it('stays finite when all nodes share a place', () => {
    const field = zeroPositions(50);
    new Repulsion(new Float64Array(50).fill(1)).evaluate(zeroPositions(50), UNFADED, field);
    assert.ok(field.x.every(Number.isFinite));
  });
});
