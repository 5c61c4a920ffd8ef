// Prints how long a user waits for pictures in the real VS Code. Usage: npm run bench:waits [-- LARGE.dot]
import fs from 'node:fs';
import { dotOf, sparseLinks } from '../../../bench/generators';
import { runGraphviz } from '../../../bench/graphviz';
import { quantile } from '../../../src/model/lists';
import { Random } from '../../../src/model/random';
import { until } from '../until';
import { Panel } from './panel';
import { closeEditors, code, openPreview, start, stop } from './shared';

const OPENINGS = 5;
const KEYSTROKES = 15;

type Kind = 'sketch' | 'revision' | 'drawing';

function generated(size: number): string {
  return dotOf(size, sparseLinks(size, Math.round(1.3 * size), new Random(1), 100));
}

/** Presses keys, and gives the time at which the last one reached the workbench. */
async function press(...keys: string[]): Promise<number> {
  await code.page.evaluate(`addEventListener('keydown', () => { window.pressedAt = Date.now() }, true)`);
  for (const key of keys) await code.page.keyboard.press(key);
  return code.page.evaluate<number>('window.pressedAt');
}

/** The wait for each kind of picture that was shown since then. Looking is put off, as it would slow the page. */
async function waitsSince(time: number, panel: Panel): Promise<Partial<Record<Kind, number>>> {
  await new Promise((resolve) => setTimeout(resolve, 1000));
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

async function measureOpening(name: string, text: string) {
  const runs = [];
  for (let run = 0; run < OPENINGS; run++) {
    code.write(`${run}${name}`, text);
    await code.openFile(`${run}${name}`);
    await new Promise((resolve) => setTimeout(resolve, 2000));
    runs.push(await waitsSince(await press('Control+k', 'v'), new Panel(code, name)));
    await closeEditors();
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
    await new Promise((resolve) => setTimeout(resolve, 1000));
    runs.push(await waitsSince(await press('Delete'), panel));
  }
  await closeEditors();
  return medians(runs);
}

async function main(): Promise<void> {
  const [file] = process.argv.slice(2);
  const large = (file ? fs.readFileSync(file, 'utf8') : generated(5000)).replace('{', '{ layout=dot');
  const dot = (await runGraphviz(large)).ms;
  await start();
  try {
    const opening = await measureOpening('large.dot', large);
    const typing = await measureTyping('typed-large.dot', large);
    console.log(
      `Median milliseconds to the first picture and to the final one. dot's layout: ${Math.round(dot)}`,
    );
    console.table({
      'opening, 2 nodes': await measureOpening('small.dot', 'digraph { a -> b }'),
      'opening, large': { ...opening, ratio: +(opening.first / dot).toFixed(3), to: 'dot (0.1)' },
      'keystroke, 200 nodes': await measureTyping('typed-small.dot', generated(200)),
      'keystroke, large': {
        ...typing,
        ratio: +(typing.first / opening.final).toFixed(3),
        to: 'a fresh layout (0.1)',
      },
    });
  } finally {
    await stop();
  }
}

void main();
