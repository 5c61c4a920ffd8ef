// The process in which one engine runs alone. It answers each request with an outcome.
import { existsSync, readFileSync } from 'node:fs';
import type { Picture } from '../../src/analysis/metrics';
import { readGraphText } from '../../src/formats/read';
import { layout } from '../../src/layout/layout';
import type { LayoutOptions } from '../../src/layout/options';
import { runDagre, runElk, runFcose, runGraphviz, runWebCola } from '../peers';
import type { Timed } from '../suite';
import type { Outcome, Peer, Request, Run } from './messages';

const STATUS = '/proc/self/status';

/** On Linux `maxRSS` starts from the size of the parent process, so the kernel's own mark is read there. */
function peakMegabytes(): number {
  const mark = existsSync(STATUS) ? /VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, 'utf8')) : null;
  return (mark ? Number(mark[1]) : process.resourceUsage().maxRSS) / 1024;
}

const idle = peakMegabytes();

function runOurs(dot: string, options: LayoutOptions): Omit<Run, 'peak' | 'idle'> {
  const started = performance.now();
  const graph = readGraphText(dot, 'sample.dot');
  let [heard, longestSilence] = [performance.now(), 0];
  const progress = (): void => {
    const now = performance.now();
    [heard, longestSilence] = [now, Math.max(longestSilence, now - heard)];
  };
  const { nodes, edges, notes = [] } = layout(graph, { ...options, progress });
  progress();
  return { ms: performance.now() - started, picture: { nodes, edges }, notes: [...notes], longestSilence };
}

function runPeer(dot: string, peer: Peer): Promise<Timed<Picture>> {
  if (peer !== 'ELK' && peer !== 'dagre' && peer !== 'fCoSE' && peer !== 'WebCola')
    return runGraphviz(dot, peer);
  const run = { ELK: runElk, dagre: runDagre, fCoSE: runFcose, WebCola: runWebCola }[peer];
  return run(readGraphText(dot, 'sample.dot'));
}

async function serve({ contestant, dot, wantsPicture }: Request): Promise<Outcome> {
  try {
    const { picture, ...rest } =
      typeof contestant === 'string'
        ? await runPeer(dot, contestant).then(({ result, ms }) => ({
            picture: result,
            ms,
            notes: [],
            longestSilence: ms,
          }))
        : runOurs(dot, contestant);
    return {
      ...rest,
      peak: peakMegabytes(),
      idle,
      picture: wantsPicture ? picture : { nodes: [], edges: [] },
    };
  } catch (error) {
    return { failure: `failed: ${(error instanceof Error ? error.message : String(error)).split('\n')[0]}` };
  }
}

process.on('message', (request: Request) => void serve(request).then((outcome) => process.send?.(outcome)));
