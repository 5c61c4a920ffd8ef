// Shows how the guarded drawings differ from what is stored. With --accept, it stores them as they are now.
// Usage: npm run quality [-- --accept]
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CASES, figuresOf, FIXTURES } from './cases';
import { differingPixels, pictureOf, picturePath, sheetOf } from './pictures';

/** A ceiling lies this far above the figure that was accepted. */
const HEADROOM = 1.05;
const CEILINGS = join(FIXTURES, 'ceilings.json');
const CACHE = join(__dirname, '../../.cache');

async function review(accepts: boolean): Promise<void> {
  const stored = existsSync(CEILINGS) ? JSON.parse(readFileSync(CEILINGS, 'utf8')) : {};
  const [lines, pairs]: [string[], [Uint8Array, Uint8Array][]] = [[], []];
  for (const { name, hasPicture, draw } of CASES) {
    const drawing = draw();
    const ceilings = figuresOf(drawing);
    for (const [what, figure] of Object.entries(ceilings)) {
      ceilings[what] = Math.floor(HEADROOM * figure);
      if (ceilings[what] !== stored[name]?.[what])
        console.log(`${name}: the ceiling of ${what} goes from ${stored[name]?.[what]} to ${ceilings[what]}`);
    }
    lines.push(`  ${JSON.stringify(name)}: ${JSON.stringify(ceilings)}`);
    if (!hasPicture) continue;
    const after = await pictureOf(drawing);
    const before = existsSync(picturePath(name)) ? readFileSync(picturePath(name)) : undefined;
    if (before && differingPixels(before, after) === 0) continue;
    if (before) console.log(`${name}: row ${pairs.push([before, after])} of the sheet`);
    if (accepts) writeFileSync(picturePath(name), after);
  }
  if (accepts) writeFileSync(CEILINGS, `{\n${lines.join(',\n')}\n}\n`);
  if (pairs.length === 0) return console.log('No stored picture has changed.');
  mkdirSync(CACHE, { recursive: true });
  writeFileSync(join(CACHE, 'quality.png'), await sheetOf(pairs));
  console.log('.cache/quality.png has the old pictures on the left, and the new ones on the right.');
}

void review(process.argv.includes('--accept'));
