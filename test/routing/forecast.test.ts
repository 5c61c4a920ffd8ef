import assert from 'node:assert/strict';
import { Forecast } from '../../src/routing/3-paths/forecast';
import { scene } from './scenes';

describe('the forecast of routing', () => {
  const { diagram } = scene(
    'a -> b; a -> c; a -> d',
    { a: [0, 0], b: [100, 0], c: [200, 0], d: [700, 0] },
    'spline',
  );
  const afterFirstEdge = (cost: number) => {
    const forecast = new Forecast(diagram, [0, 1, 2], 1000);
    assert.equal(forecast.isExcessive(0, 5000), false);
    return forecast.isExcessive(1, 5000 + cost);
  };

  it('scales the cost since its first call by the length that is left', () => {
    assert.deepEqual([99, 101].map(afterFirstEdge), [false, true]);
  });
});
