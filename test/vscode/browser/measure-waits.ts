// Prints how long a user waits for pictures in the real VS Code. Usage: npm run bench:waits [-- LARGE.dot]
import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { dotOf, sparseLinks } from '../../../bench/generators';
import { runGraphviz } from '../../../bench/graphviz';
import { IDLE_MS } from '../../../src/extension/worker-client';
import { quantile } from '../../../src/model/lists';
import { Random } from '../../../src/model/random';
import { until } from '../until';
import { Panel } from './panel';
import { code, openPreview, start, stop } from './shared';

const OPENINGS = 3;
const KEYSTROKES = 15;

type Kind = 'sketch' | 'revision' | 'drawing';

/** The farther its edges may reach, the longer dot takes. */
function generated(size: number, reach: number): string {
  return dotOf(size, sparseLinks(size, Math.round(1.3 * size), new Random(1), reach));
}

/** Presses keys, and gives the time at which the last one reached the workbench. */
async function press(...keys: string[]): Promise<number> {
  await code.page.evaluate(`addEventListener('keydown', () => { window.pressedAt = Date.now() }, true)`);
  for (const key of keys) await code.page.keyboard.press(key);
  return code.page.evaluate<number>('window.pressedAt');
}

/** The wait for each kind of picture that was shown since then. Looking is put off, as it would slow the page. */
async function waitsSince(time: number, panel: Panel): Promise<Partial<Record<Kind, number>>> {
  await sleep(1000);
  return until(async () => {
    const marks = await panel.stage.evaluate(() =>
      performance
        .getEntriesByType('mark')
        .map(({ name, startTime }) => ({ name, at: performance.timeOrigin + startTime })),
    );
    const waits = Object.fromEntries(
      marks.filter(({ at }) => at > time).map(({ name, at }) => [name, at - time]),
    );
    if (!waits.drawing) throw new Error('There is no drawing yet.');
    await panel.settled();
    return waits;
  });
}

function medians(runs: Partial<Record<Kind, number>>[]): { first: number; final: number } {
  const median = (values: number[]) => Math.round(quantile(values, 0.5));
  return {
    first: median(runs.map((waits) => waits.sketch ?? waits.revision ?? waits.drawing!)),
    final: median(runs.map((waits) => waits.drawing!)),
  };
}

async function inNewWindow<T>(work: () => Promise<T>): Promise<T> {
  await start();
  try {
    return await work();
  } finally {
    await stop();
  }
}

/** Each in a window of its own, because code-server holds every later webview back for a second. */
async function measureOpening(text: string, openForMs = 4000) {
  const runs = [];
  for (let run = 0; run < OPENINGS; run++) {
    const waits = await inNewWindow(async () => {
      code.write('g.dot', text);
      await code.openFile('g.dot');
      await code.page.locator('.editor-actions [aria-label^="Open Preview to the Side"]').waitFor();
      await sleep(openForMs);
      return waitsSince(await press('Control+k', 'v'), new Panel(code, 'g.dot'));
    });
    runs.push(waits);
  }
  return medians(runs);
}

/** Each keystroke completes an edge to a new node, from a node in another part of the graph. */
async function measureTyping(name: string, text: string) {
  const edges = [...text.matchAll(/^\s*(\w+) *(->|--)/gm)];
  const lines = Array.from({ length: KEYSTROKES }, (_, i) => {
    const [, source, arrow] = edges[Math.floor((i * edges.length) / KEYSTROKES)];
    return `#${source} ${arrow} added${i}`;
  });
  const panel = await openPreview(name, text.replace(/\}\s*$/, `${lines.join('\n')}\n}`));
  await panel.goToEndOf(1);
  await panel.press('Control+End');
  const runs = [];
  for (let run = 0; run < KEYSTROKES; run++) {
    await panel.press('ArrowUp', 'Home');
    await sleep(1000);
    runs.push(await waitsSince(await press('Delete'), panel));
  }
  return medians(runs);
}

async function main(): Promise<void> {
  const [file] = process.argv.slice(2);
  const large = (file ? fs.readFileSync(file, 'utf8') : generated(5000, 40)).replace('{', '{ layout=dot');
  const dot = (await runGraphviz(large)).ms;
  const [tiny, opening] = [await measureOpening('digraph { a -> b }'), await measureOpening(large)];
  // By then the worker that read the file for its problems has ended.
  const cold = await measureOpening(large, IDLE_MS + 4000);
  const small = await inNewWindow(() => measureTyping('small.dot', generated(200, 100)));
  const typing = await inNewWindow(() => measureTyping('large.dot', large));
  const ratio = (ours: number, other: number, name: string) => ({
    ratio: Number((ours / other).toFixed(3)),
    to: `${name}: ${Math.round(other)}`,
  });
  console.log('Median milliseconds to the first picture and to the final one. The target of a ratio is 0.1.');
  console.table({
    'opening, 2 nodes': tiny,
    'opening, large': { ...opening, ...ratio(opening.first, dot, "dot's layout") },
    'opening, large, cold': { ...cold, ...ratio(cold.first, dot, "dot's layout") },
    'keystroke, 200 nodes': small,
    'keystroke, large': { ...typing, ...ratio(typing.first, opening.final - tiny.final, 'a fresh layout') },
  });
}

void main();
