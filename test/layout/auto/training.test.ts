import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { generateGraph } from '../../../scripts/training/graphs';
import { train } from '../../../scripts/training/train';
import { bySelector, fitSelector, judge } from '../../../scripts/training/trials';
import { run } from '../../../src/cli/run';
import { checkSelector } from '../../../src/layout/styles/auto/selector';
import { Random } from '../../../src/model/random';

const MODEL = {
  format: 'graphwright-selector',
  version: 1,
  measure: 'mine',
  forests: { circular: [0], organic: [['nodes', 4, 1, -1]] },
};

describe('the selector', () => {
  it('is trained reproducibly, and learns what its measure rewards', () => {
    const random = new Random(4);
    const graphs = Array.from({ length: 16 }, (_, i) =>
      generateGraph({ family: 'dependencies', size: 6, directed: i % 2 === 0 }, random),
    );
    const [first, second] = [1, 2].map(() => train(graphs, 'balanced', 1, () => undefined));
    assert.deepEqual(first.selector, second.selector);
    assert.deepEqual(checkSelector(JSON.parse(JSON.stringify(first.selector))), first.selector);
    const pick = bySelector(first.selector);
    for (const trial of first.trials) if (trial.graph.directed) assert.equal(pick(trial), 'layered');
    const forStress = bySelector(fitSelector(first.trials, 'stress', 1));
    assert.ok(judge(first.trials, 'stress', forStress).loss < judge(first.trials, 'stress', pick).loss);
  });

  it('refuses a damaged or newer model, and says why', () => {
    const refuses = (change: object, reason: RegExp) =>
      assert.throws(() => checkSelector({ ...MODEL, ...change }), reason);
    assert.throws(() => checkSelector(null), /not a model/);
    refuses({ version: 2 }, /another release/);
    refuses({ forests: {} }, /at least one style/);
    refuses({ forests: { pretty: [0] } }, /"pretty"/);
    refuses({ forests: { tree: [] } }, /forests.tree must list trees/);
    refuses({ forests: { tree: [0, ['colour', 1, 0, 0]] } }, /forests.tree\[1\]/);
    refuses({ forests: { tree: [['nodes', 1, 0]] } }, /forests.tree\[0\]/);
  });

  it('comes from the file that --model names', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'model-'));
    const [graph, model] = ['g.dot', 'model.json'].map((name) => join(folder, name));
    const command = async (): Promise<[number, string]> => {
      let output = '';
      const write = (data: string | Uint8Array) => void (output += Buffer.from(data).toString());
      return [await run([graph, '--format', 'json', '--model', model], { write, tell: write }), output];
    };
    try {
      writeFileSync(graph, 'graph { a--b--c--a; p--q--r--s--t--p }');
      assert.deepEqual(await command(), [1, `${model}:1:1: There is no such file or folder.`]);
      writeFileSync(model, '{');
      assert.deepEqual(await command(), [1, `${model}:1:1: The model is not valid JSON.`]);
      writeFileSync(model, JSON.stringify(MODEL));
      const { parts } = JSON.parse((await command())[1]);
      assert.deepEqual([parts[0].style, parts[1].style], ['circular', 'organic']);
    } finally {
      rmSync(folder, { recursive: true });
    }
  });
});
