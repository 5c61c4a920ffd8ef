import fs from 'node:fs';
import path from 'node:path';
import { readGraph } from '../../src/formats/read';
import { layout } from '../../src/layout/layout';
import type { Drawing, DrawnNode } from '../../src/model/drawing';
import type { Graph } from '../../src/model/graph';
import type { Style } from '../../src/model/style';
import { ROOT } from '../lib/paths';

export const STYLE_EXAMPLES: readonly { style: Style; file: string }[] = [
  { style: 'layered', file: 'warehouse.dot' },
  { style: 'orthogonal', file: 'airline.dot' },
  { style: 'organic', file: 'flavours.dot' },
  { style: 'stress', file: 'trails.dot' },
  { style: 'circular', file: 'backbone.dot' },
  { style: 'tree', file: 'orchestra.dot' },
  { style: 'keep', file: 'metro.dot' },
  { style: 'auto', file: 'factory.json' },
];

export function exampleBytes(file: string): Buffer {
  return fs.readFileSync(path.join(ROOT, 'media/examples', file));
}

/** `statements` are added at the end of a DOT file, where they override its own. */
export function readExample(file: string, statements: string = ''): Graph {
  const text = exampleBytes(file).toString();
  return readGraph(Buffer.from(text.replace(/\}\s*$/, `${statements}\n}`)), file);
}

export function drawExample(file: string, statements?: string): Drawing {
  return layout(readExample(file, statements));
}

export function nodeOf({ nodes }: Drawing, id: string): DrawnNode {
  const node = nodes.find((each) => each.id === id);
  if (!node) throw new Error(`The example has no node ${id}.`);
  return node;
}
