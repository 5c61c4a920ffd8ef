import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkDrawing } from '../../src/analysis/validity';
import { CASES, figuresOf, FIXTURES } from './cases';
import { differingPixels, pictureOf, picturePath } from './pictures';

const MAX_DIFFERING_PIXELS = 4;
const ADVICE = 'Look at the change with `npm run quality`, and take it with `npm run quality -- --accept`.';

describe('the quality of drawings', () => {
  const ceilings = JSON.parse(readFileSync(join(FIXTURES, 'ceilings.json'), 'utf8'));

  for (const { name, hasPicture, draw } of CASES) {
    it(`${name} stays under its ceilings${hasPicture ? ' and looks as stored' : ''}`, async () => {
      const drawing = draw();
      assert.deepEqual(checkDrawing(drawing), []);
      for (const [what, figure] of Object.entries(figuresOf(drawing)))
        assert.ok(figure <= ceilings[name][what], `${what}: ${figure} > ${ceilings[name][what]}. ${ADVICE}`);
      if (!hasPicture) return;
      const differing = differingPixels(await pictureOf(drawing), readFileSync(picturePath(name)));
      assert.ok(differing <= MAX_DIFFERING_PIXELS, `${differing} pixels differ. ${ADVICE}`);
    });
  }

  it('notices a label that has moved by two points', async () => {
    const drawing = CASES[0].draw();
    const before = await pictureOf(drawing);
    drawing.edges.find((edge) => edge.label)!.label!.x += 2;
    assert.ok(differingPixels(before, await pictureOf(drawing)) > MAX_DIFFERING_PIXELS);
  });
});
