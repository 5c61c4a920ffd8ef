import type { Picture } from '../src/analysis/metrics';
import type { DrawnEdge, DrawnNode, Pair } from '../src/model/drawing';
import { timed, type Timed } from './suite';

export type Engine = 'dot' | 'neato' | 'sfdp' | 'fdp' | 'circo' | 'twopi';

interface Output {
  directed: boolean;
  objects?: {
    _gvid: number;
    name: string;
    pos?: string;
    width?: string;
    height?: string;
    shape?: string;
    bb?: string;
  }[];
  edges?: { tail: number; head: number; pos?: string; style?: string }[];
}

/** `attributes` are added to the graph, as in `overlap=false`. Edges run to the tips of their arrowheads, as ours do. */
export async function runGraphviz(
  dot: string,
  engine: Engine = 'dot',
  attributes: string = '',
): Promise<Timed<Picture>> {
  const { Graphviz } = await import('@hpcc-js/wasm-graphviz');
  const graphviz = await Graphviz.load();
  // The file's own `layout` would override the engine.
  const text = dot.replace(/\}(?=[^}]*$)/, () => `\ngraph [layout=${engine} ${attributes}]\n}`);
  const { result, ms } = timed(() => graphviz.layout(text, 'json0' as 'json', engine));
  // Graphviz leaves control characters in labels unescaped.
  const { directed, objects = [], edges = [] } = JSON.parse(result.replace(/\p{Cc}/gu, ' ')) as Output;
  const names = new Map(objects.map((object) => [object._gvid, object.name]));
  const nodes = objects.flatMap(({ name, pos, width, height, bb, shape = 'ellipse' }): DrawnNode[] => {
    if (pos !== undefined && width !== undefined) {
      const [x, y] = pairOf(pos);
      return [{ id: name, x, y, width: 72 * Number(width), height: 72 * Number(height), shape, label: '' }];
    }
    if (bb === undefined || !/^cluster/i.test(name)) return [];
    const [left, low, right, high] = bb.split(',').map(Number);
    return [
      {
        id: name,
        x: (left + right) / 2,
        y: -(low + high) / 2,
        width: right - left,
        height: high - low,
        shape: 'box',
        label: '',
        group: true,
      },
    ];
  });
  const drawn = edges.map(({ tail, head, pos, style }, index): DrawnEdge => {
    const ends = { source: names.get(tail) ?? '', target: names.get(head) ?? '' };
    const invisible = pos === undefined || style?.includes('invis');
    return {
      id: `${index}`,
      ...ends,
      directed,
      curve: 'bezier',
      points: pos === undefined ? [] : splineOf(pos),
      invisible,
    };
  });
  return { result: { nodes, edges: drawn }, ms };
}

function pairOf(text: string): Pair {
  const [x, y] = text.split(',').map(parseFloat);
  return [x, -y];
}

function splineOf(pos: string): Pair[] {
  const words = pos.split(';')[0].trim().split(/\s+/);
  const tip = (mark: string): Pair | undefined =>
    words.filter((word) => word.startsWith(mark)).map((word) => pairOf(word.slice(2)))[0];
  const points = words.filter((word) => !/^[se],/.test(word)).map(pairOf);
  const [start, end] = [tip('s,'), tip('e,')];
  return [
    ...(start ? [start, start, points[0]] : []),
    ...points,
    ...(end ? [points[points.length - 1], end, end] : []),
  ];
}
