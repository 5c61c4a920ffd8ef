// Prints what a frame of panning, zooming and dragging costs in the real VS Code, at 500 and 20,000 nodes.
import { grid } from './grid';
import { plus, type Panel } from './panel';
import { closeEditors, code, openPreview, start, stop } from './shared';

const SIDES = [23, 142];
const FRAMES = 60;

type Costs = Record<string, number>;

/** Processor time of the page's process so far, in milliseconds: script, layout and painting. */
async function processorClock(): Promise<() => Promise<number>> {
  const session = await code.page.context().newCDPSession(code.page);
  await session.send('Performance.enable');
  return async () => {
    const { metrics } = await session.send('Performance.getMetrics');
    return 1000 * metrics.find(({ name }) => name === 'ProcessTime')!.value;
  };
}

async function measure(panel: Panel, side: number, clock: () => Promise<number>): Promise<Costs> {
  const { mouse } = panel.page;
  const costs: Costs = {};
  // What is painted once the pointer rests is counted too.
  const frames = async (name: string, step: (frame: number) => Promise<void>) => {
    await panel.settled();
    const before = await clock();
    for (let frame = 0; frame < FRAMES; frame++) await step(frame);
    await panel.settled();
    costs[name] = Math.round((10 * ((await clock()) - before)) / FRAMES) / 10;
  };
  const dragging = async (name: string, from: { x: number; y: number }, button: 'left' | 'middle') => {
    await mouse.move(from.x, from.y);
    await mouse.down({ button });
    await frames(name, (frame) => mouse.move(from.x + 4 * frame, from.y + frame));
    await mouse.up({ button });
  };
  const corner = await panel.corner();
  await panel.click(corner);
  await dragging('pan, all in sight', corner, 'middle');
  await frames('zoom, all in sight', (frame) => mouse.wheel(0, frame % 4 < 2 ? 120 : -120));
  await panel.press('f', '1');
  await dragging('pan at 100%', plus(corner, 100, 200), 'middle');
  await panel.press('f', '1');
  await panel.settled();
  await dragging('drag at 100%', await panel.box(`n${(side + 1) * (side >> 1)}`), 'left');
  await panel.press('Escape', 'f', 'Control+f', '7');
  await panel.frame.locator('.tally', { hasText: 'results' }).waitFor();
  await dragging('pan, all in sight, with matches', plus(corner, 0, 100), 'middle');
  await panel.press('f', '1');
  await dragging('pan at 100%, with matches', plus(corner, 100, 200), 'middle');
  return costs;
}

async function main(): Promise<void> {
  await start();
  try {
    const clock = await processorClock();
    const table: Record<string, Costs> = {};
    for (const side of SIDES) {
      table[`${side * side} nodes`] = await measure(
        await openPreview(`grid${side}.dot`, grid(side)),
        side,
        clock,
      );
      await closeEditors();
    }
    console.log('Milliseconds of processor time for each frame');
    console.table(table);
  } finally {
    await stop();
  }
}

void main();
