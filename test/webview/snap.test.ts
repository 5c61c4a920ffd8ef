import assert from 'node:assert/strict';
import { snap } from '../../webview/gestures/snap';

const box = { x: 0, y: 0, width: 40, height: 20 };
const wide = { x: 100, y: 200, width: 80, height: 20 };

describe('snapping', () => {
  it('brings centres level, and draws the guide through both boxes', () => {
    assert.deepEqual(
      snap(box, { x: 96, y: 50 }, () => [wide], 6),
      {
        shift: { x: 100, y: 50 },
        guides: [
          [
            { x: 100, y: 40 },
            { x: 100, y: 210 },
          ],
        ],
      },
    );
  });

  it('brings like sides level, from half as far', () => {
    assert.equal(snap(box, { x: 82, y: 50 }, () => [wide], 6).shift.x, 80);
    assert.equal(snap(box, { x: 84, y: 50 }, () => [wide], 6).shift.x, 84);
  });

  it('has other targets on each axis', () => {
    assert.deepEqual(snap(box, { x: 96, y: 198 }, (axis) => (axis === 'y' ? [wide] : []), 6).shift, {
      x: 96,
      y: 200,
    });
  });

  it('does nothing without targets', () => {
    assert.deepEqual(
      snap(box, { x: 1, y: 2 }, () => [], 6),
      { shift: { x: 1, y: 2 }, guides: [] },
    );
  });
});
