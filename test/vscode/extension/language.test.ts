import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { until } from '../until';
import { createFile, replaceText, run, TestView } from './rig';

/** Its last statement is half-typed. */
const TEXT = `digraph G {
  subgraph cluster_a { one [color=red] }
  two -> "one" [lhead=cluster_a]
  two [shape=
}
`;

async function open(name = 'g.dot', text = TEXT) {
  const uri = createFile(name, text);
  const { document } = await vscode.window.showTextDocument(uri);
  const after = (start: string) => document.positionAt(document.getText().indexOf(start) + start.length);
  const ask = async <T>(what: string, ...args: unknown[]) =>
    (await run(`vscode.execute${what}`, uri, ...args)) as T;
  const completions = async (start: string) => {
    const { items } = await ask<vscode.CompletionList>('CompletionItemProvider', after(start));
    return items.map(({ label }) => (typeof label === 'string' ? label : label.label));
  };
  const problems = () =>
    vscode.languages.getDiagnostics(uri).map(({ range, source }) => `${source} ${range.start.line}`);
  return { uri, document, after, ask, completions, problems };
}

describe('writing DOT', () => {
  it('completes attributes, values and nodes', async () => {
    const { completions } = await open();
    assert.ok((await completions('shape=')).includes('cylinder'));
    assert.ok((await completions('"one" [')).includes('arrowhead'));
    assert.ok((await completions('-> "')).includes('two'));
  });

  it('has snippets', async () => {
    const { document } = await open('g.dot', '');
    await run('editor.action.insertSnippet', { langId: 'dot', name: 'Directed graph' });
    await until(() => assert.match(document.getText(), /^digraph name \{\s+a -> b\s+\}$/));
  });

  it('has help, an outline, definitions, references and highlights', async () => {
    const { ask, after } = await open();
    const [{ contents }] = await ask<vscode.Hover[]>('HoverProvider', after('[lh'));
    assert.match((contents[0] as vscode.MarkdownString).value, /compound=true/);
    const [graph] = await ask<vscode.DocumentSymbol[]>('DocumentSymbolProvider');
    assert.deepEqual([graph.name, ...graph.children.map(({ name }) => name)], ['G', 'cluster_a', 'two']);
    const linesOf = async (what: string) =>
      (await ask<{ range: vscode.Range }[]>(what, after('"on'))).map(({ range }) => range.start.line);
    assert.deepEqual(await linesOf('DefinitionProvider'), [1]);
    assert.deepEqual(await linesOf('ReferenceProvider'), [1, 2]);
    assert.deepEqual(await linesOf('DocumentHighlights'), [1, 2]);
  });

  it('renames, and refuses a name that is taken', async () => {
    const { ask, after, document } = await open('g.dot', TEXT.replaceAll('\n', '\r\n').replace('G', '"😀"'));
    const before = document.getText();
    await assert.rejects(
      ask('DocumentRenameProvider', after('{ on'), 'two'),
      /"two" is in this graph already/,
    );
    await vscode.workspace.applyEdit(await ask('DocumentRenameProvider', after('{ on'), 'no. 1'));
    assert.equal(document.getText(), before.replace(/"?one"?/g, '"no. 1"'));
  });

  it('renames a hub in one step to undo, and leaves the cursor in its line', async () => {
    const uses = Array.from({ length: 12_000 }, (_, i) => `  hub -> n${i}\r\n`).join('');
    const text = `digraph {\r\n${uses}  last\r\n}`;
    const { ask, after, document } = await open('g.dot', text);
    const editor = vscode.window.activeTextEditor!;
    const place = after('n4999\r\n  hu');
    await vscode.window.showTextDocument(document, { selection: new vscode.Range(place, place) });
    await vscode.workspace.applyEdit(await ask('DocumentRenameProvider', place, 'centre'));
    assert.equal(document.getText(), text.replaceAll('hub', 'centre'));
    // It comes after all that the editor has to say about the edit.
    await run('cursorDown');
    await until(() => assert.equal(editor.selection.active.line, place.line + 1));
    await run('undo');
    await until(() => assert.equal(document.getText(), text));
  });

  it('has swatches, and writes a picked colour in quotes', async () => {
    const { ask, uri } = await open();
    const [{ color, range }] = await ask<vscode.ColorInformation[]>('DocumentColorProvider');
    assert.deepEqual([color.red, color.green, color.alpha], [1, 0, 1]);
    const picked = await run('vscode.executeColorPresentationProvider', new vscode.Color(0, 0, 1, 1), {
      uri,
      range,
    });
    const labels = (picked as vscode.ColorPresentation[]).map(({ label }) => label);
    assert.deepEqual(labels, ['"#0000ff"', '"0.667 1.000 1.000"', 'blue']);
  });

  it('reports each problem once, with or without a preview, until the editor closes', async () => {
    const { uri, problems } = await open('g.dot', 'digraph {\n a -> ;\n}');
    await until(() => assert.deepEqual(problems(), ['Graphwright 1']));
    const view = await TestView.open(uri);
    assert.deepEqual(problems(), ['Graphwright 1']);
    view.close();
    await until(() => assert.deepEqual(problems(), ['Graphwright 1']));
    await replaceText(uri, ';', 'b }\ngraph { c [shape=blob]');
    await until(() => assert.deepEqual(problems(), ['Graphwright 2']));
    await run('workbench.action.revertAndCloseActiveEditor');
    await until(() => assert.deepEqual(problems(), []));
  });

  it('helps in an untitled document', async () => {
    const { uri } = await vscode.workspace.openTextDocument({ language: 'dot', content: 'graph { a -> b }' });
    await vscode.window.showTextDocument(uri);
    await until(() => assert.equal(vscode.languages.getDiagnostics(uri).length, 1));
  });
});

describe('writing DOT beside another extension', () => {
  for (const [name, id] of [
    ['g.rivaldot', 'dot'],
    ['rival.dot', 'graphviz'],
    ['rival.gv', 'rival'],
  ]) {
    it(`helps in ${name}, to which that gives the id ${id}`, async () => {
      const theirs = vscode.languages.registerCompletionItemProvider(id, {
        provideCompletionItems: () => [new vscode.CompletionItem('theirs')],
      });
      try {
        const { document, completions, problems } = await open(name);
        assert.equal(document.languageId, id);
        const labels = await completions('G {');
        // Under the id dot, snippets come from the manifest.
        for (const label of ['rankdir', 'theirs', ...(id === 'dot' ? [] : ['samerank'])])
          assert.equal(labels.filter((each) => each === label).length, 1, label);
        await until(() => assert.deepEqual(problems(), ['Graphwright 4']));
      } finally {
        theirs.dispose();
      }
    });
  }

  it('leaves a .dot file of another kind alone', async () => {
    const { ask, after } = await open('template.dot', '<p>node {{= it.name }}</p>');
    assert.deepEqual(await ask('HoverProvider', after('no')), []);
  });
});
