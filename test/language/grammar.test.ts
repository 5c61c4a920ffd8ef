import assert from 'node:assert/strict';
import fs from 'node:fs';
import { loadWASM, OnigScanner, OnigString } from 'vscode-oniguruma';
import { INITIAL, Registry } from 'vscode-textmate';
import SNIPPETS from '../../media/language/dot-snippets.json';
import { readGraphText } from '../../src/formats/read';

const grammarIn = (name: string) =>
  JSON.parse(fs.readFileSync(`media/language/${name}.tmLanguage.json`, 'utf8'));
const INJECTION = 'markdown.graphwright.codeblock';

describe('the grammar', () => {
  let registry: Registry;

  before(async () => {
    await loadWASM(fs.readFileSync(require.resolve('vscode-oniguruma/release/onig.wasm')));
    const grammars: Record<string, unknown> = {
      'source.dot': grammarIn('dot'),
      [INJECTION]: grammarIn('markdown'),
      'text.html.markdown': { scopeName: 'text.html.markdown', patterns: [] },
    };
    registry = new Registry({
      onigLib: Promise.resolve({
        createOnigScanner: (patterns) => new OnigScanner(patterns),
        createOnigString: (text) => new OnigString(text),
      }),
      loadGrammar: async (scope) => grammars[scope] as never,
      getInjections: (scope) => (scope === 'text.html.markdown' ? [INJECTION] : []),
    });
  });

  /** The innermost scope of each token. */
  async function scopesOf(text: string, scope = 'source.dot'): Promise<Map<string, string>> {
    const grammar = (await registry.loadGrammar(scope))!;
    const scopes = new Map<string, string>();
    let state = INITIAL;
    for (const line of text.split('\n')) {
      const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
      for (const token of tokens)
        scopes.set(line.slice(token.startIndex, token.endIndex), token.scopes.at(-1)!);
      state = ruleStack;
    }
    return scopes;
  }

  const cases: [string, Record<string, string>][] = [
    [
      'STRICT DiGraph G { nodes; édge; änode }',
      { STRICT: 'storage', DiGraph: 'storage', G: 'entity.name.type', nodes: 'variable', änode: 'variable' },
    ],
    [
      'a1:p:ne -> b:n:s',
      {
        a1: 'variable',
        p: 'entity.name.function.port',
        ne: 'constant.language',
        n: 'entity.name.function.port',
        '->': 'keyword',
      },
    ],
    [
      '1--2.5 [w=-.5, "k"=box]',
      {
        1: 'constant.numeric',
        '--': 'keyword',
        2.5: 'constant.numeric',
        '-.5': 'constant.numeric',
        '"k"': 'entity.other',
        box: 'string',
      },
    ],
    [
      '# one\n/* two\n*/ a // three',
      { '# one': 'comment', ' two': 'comment', a: 'variable', '// three': 'comment' },
    ],
    ['l="x\\"#y\\\\" z', { '\\"': 'constant.character', '#y': 'string', z: 'variable' }],
    [
      `l=<<font point-size='9'>it's "&lt;<br/>\n<!-- c --></font>> z`,
      {
        font: 'entity.name.tag',
        'point-size': 'entity.other',
        "'9'": 'string',
        '&lt;': 'constant',
        ' c ': 'comment',
        z: 'variable',
      },
    ],
  ];
  for (const [text, expected] of cases) {
    it(JSON.stringify(text), async () => {
      const scopes = await scopesOf(text);
      for (const [token, scope] of Object.entries(expected))
        assert.ok(scopes.get(token)?.startsWith(scope), `${token} is ${scopes.get(token)}`);
    });
  }

  it('reaches into fenced blocks, and ends with them', async () => {
    const text = '```dot\na -> "open\n```\nafter\n~~~ Graphviz {x}\nb\n~~~\n```dotnet\nc\n```';
    const scopes = await scopesOf(text, 'text.html.markdown');
    assert.deepEqual(
      ['a', 'after', 'b', 'c'].map((token) => scopes.get(token)),
      ['variable.other.node.dot', 'text.html.markdown', 'variable.other.node.dot', 'text.html.markdown'],
    );
  });
});

describe('snippets', () => {
  it('are valid DOT as they stand', () => {
    for (const snippet of Object.values(SNIPPETS)) {
      const text = snippet.body.join('\n').replace(/\$\{\d[:|]([^|}]*?)(?:,--\|)?\}|\$0/g, '$1');
      const { problems } = readGraphText('isFileTemplate' in snippet ? text : `digraph { ${text} }`, 'g.dot');
      assert.deepEqual(problems, [], text);
    }
  });
});
