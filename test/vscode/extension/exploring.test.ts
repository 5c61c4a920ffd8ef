import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { stopExploring } from '../../../src/extension/features/explore/explorers';
import { decode } from '../../../src/protocol/encoded';
import type { ExploreNews, ExploreRequest } from '../../../src/protocol/explore';
import { until } from '../until';
import { createFile, replaceText, TestView } from './rig';

describe('exploring the text', () => {
  let view: TestView;
  afterEach(() => stopExploring(view));

  const tell = (request: ExploreRequest) => view.send({ type: 'explore', request });
  const newsOf = <Kind extends ExploreNews['kind']>(kind: Kind) =>
    view.messages.flatMap((message) =>
      message.type === 'explore' && message.news.kind === kind
        ? (message.news as Extract<ExploreNews, { kind: Kind }>)
        : [],
    );
  const pointsAt = (id: string, reveal: boolean) =>
    until(() => {
      const news = newsOf('cursor').at(-1);
      assert.deepEqual([news?.mentioned.elements[0]?.id, news?.reveal], [id, reveal]);
    });
  const cursor = () => {
    const { line, character } = vscode.window.activeTextEditor!.selection.active;
    return [line, character];
  };

  async function open(name: string, text?: string): Promise<vscode.Uri> {
    const uri = createFile(name, text);
    view = await TestView.open(uri);
    await tell({ kind: 'follow', graphIndex: 0 });
    return uri;
  }

  it('opens the source of an edge, and points at that edge rather than at its first word', async () => {
    await open('g.dot', '\uFEFFdigraph { é -> b\r\n b -> c }');
    await tell({ kind: 'goToSource', element: { kind: 'edge', id: 'b->c' } });
    assert.deepEqual(cursor(), [1, 1]);
    await tell({ kind: 'goToSource', element: { kind: 'edge', id: 'é->b' } });
    assert.deepEqual(cursor(), [0, 10]);
    await pointsAt('é->b', true);
    await tell({ kind: 'goToSource', element: { kind: 'node', id: 'gone' } });
    assert.match(view.refusals.join(), /no place in the text/);
  });

  it('follows the cursor, but does not scroll for typing', async () => {
    const uri = await open('g.json', '{"nodes": [\n{"id": "a"},\n{"id": "b"}], "links": []}');
    const editor = await vscode.window.showTextDocument(uri);
    editor.selection = new vscode.Selection(2, 9, 2, 9);
    await pointsAt('b', true);
    await replaceText(uri, '"b', '"bee');
    await pointsAt('bee', false);
  });

  it('scrolls to a marked element and leaves the cursor, also when the text has an error', async () => {
    const uri = await open('g.dot', `digraph {\n a${'\n'.repeat(300)} z [x=1]\n}`);
    const editor = await vscode.window.showTextDocument(uri);
    await replaceText(uri, ' a', ' a -> -> \n\n');
    await until(() => assert.equal(view.status.kind, 'error'));
    await tell({ kind: 'mark', elements: [{ kind: 'node', id: 'z' }] });
    await until(() => assert.ok(editor.visibleRanges[0].contains(new vscode.Position(303, 1))));
    assert.deepEqual(cursor(), [0, 0]);
    await tell({ kind: 'goToSource', element: { kind: 'node', id: 'z' } });
    assert.deepEqual(cursor(), [303, 1]);
  });

  it('searches the data of a GraphML file that is not open, and drops a question that is overtaken', async () => {
    const key = '<key id="k" for="node" attr.name="kind" attr.type="string"/>';
    const nodes = '<node id="a"><data key="k">store</data></node><node id="b"/>';
    await open('g.graphml', `<graphml>${key}<graph edgedefault="directed">${nodes}</graph></graphml>`);
    const ask = (query: string, serial: number) =>
      tell({ kind: 'ask', serial, question: { kind: 'search', query } });
    await Promise.all(['b', 'kind=store'].map(ask));
    const answers = newsOf('answer').sort((a, b) => a.serial - b.serial);
    assert.deepEqual(
      answers.map(({ answer }) => answer && decode(answer)),
      [undefined, { nodes: ['a'], edges: [], isCut: false }],
    );
  });

  it('remembers the minimap for the next preview', async () => {
    await open('g.dot');
    await tell({ kind: 'rememberMinimap', mode: 'off' });
    stopExploring(view);
    await open('h.dot');
    await tell({ kind: 'rememberMinimap', mode: 'auto' });
    assert.equal(newsOf('minimap')[0].mode, 'off');
  });
});
