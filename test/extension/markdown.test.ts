import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { inflateRawSync } from 'node:zlib';
import markdownIt from 'markdown-it';
import { pack } from '../../src/extension/features/markdown/pack';
import { Page, type Draw } from '../../src/extension/features/markdown/page';
import { drawCodeBlocks } from '../../src/extension/features/markdown/plugin';
import { drawCodeBlock } from '../../src/worker/code-block';

const fenced = (body: string, info = 'dot') => `\`\`\`${info}\ndigraph { ${body} }\n\`\`\`\n`;
const drawHere: Draw = async (fence) => drawCodeBlock(fence, { send() {}, progress() {} });

function preview(draw = drawHere, folder = '') {
  const signals: AbortSignal[] = [];
  const drawn: string[] = [];
  const page = new Page(
    (fence, signal) => (signals.push(signal), draw(fence, signal)),
    ({ key }) => drawn.push(key),
  );
  const md = drawCodeBlocks(markdownIt(), (blocks) =>
    page.show(blocks, { theme: 'light', folder, roots: [folder] }),
  );
  const settled = async (text: string) => {
    md.render(text);
    await nextTurn();
    return md.render(text);
  };
  return { md, settled, signals, drawn };
}

describe('fenced graphs in Markdown', () => {
  it('leaves other Markdown as it is, at no cost', () => {
    const text = `# dot\n\n    digraph {}\n\n${fenced('a', 'js')}${fenced('a', 'dotnet')}${fenced('a', 'gv')}`;
    const md = drawCodeBlocks(markdownIt(), () => assert.fail('there is no graph'));
    assert.equal(md.render(text), markdownIt().render(text));
  });

  it('draws each block once, wherever it moves', async () => {
    const { md, settled, signals } = preview();
    const text = `${fenced('a')}\n> ~~~ Graphviz\n> graph { b }\n> ~~~\n`;
    assert.equal(md.render(text).match(/Drawing the graph/g)?.length, 2);
    assert.equal((await settled(`Intro\n\n${text}`)).match(/<svg/g)?.length, 2);
    assert.equal(signals.length, 2);
  });

  it('keeps the last picture while the next is drawn, and under an error with its line', async () => {
    const { md, settled } = preview();
    await settled(`${fenced('first')}${fenced('old')}`);
    assert.match(md.render(`${fenced('first')}${fenced('old ->')}`), />first<[^]*>old</);
    assert.match(
      await settled(`${fenced('first')}${fenced('old ->\n')}`),
      /stale[^]*>old<[^]*Line 6: Expected a node/,
    );
  });

  it('cancels the work on a block that has changed', async () => {
    const { md, signals, drawn } = preview();
    for (const body of ['a', 'ab']) md.render(fenced(body));
    await nextTurn();
    assert.deepEqual([signals.map(({ aborted }) => aborted), drawn.length], [[true, false], 1]);
  });

  it('shows a failure, and does not try again', async () => {
    const { settled, signals } = preview(() => Promise.reject(new Error('Out of <memory>.')));
    assert.match(await settled(fenced('a')), /Out of &#60;memory&#62;/);
    assert.equal(signals.length, 1);
  });

  it('gives equal blocks ids of their own', async () => {
    const html = await preview().settled(fenced('a [style=filled, fillcolor="red:blue"]').repeat(2));
    const [ids, uses] = [/ id="([^"]+)"/g, /url\(#([^)]+)\)/g].map((pattern) =>
      Array.from(html.matchAll(pattern), ([, id]) => id),
    );
    assert.deepEqual([new Set(ids).size, uses], [2, ids]);
  });

  it('keeps text as text, and links only to the web', async () => {
    const links = ['javascript:alert(1)', 'command:x', '../up.txt', 'https://example.com/'];
    const nodes = links.map((link, i) => `${i} [href="${link}"]`).join(' ');
    const html = await preview().settled(
      fenced(`${nodes} "<script>" [tooltip="<img>", shape="<i>"]`) + fenced('= "<b>"'),
    );
    assert.deepEqual(html.match(/href="[^"]*"/g), ['href="https://example.com/"']);
    assert.doesNotMatch(html, /<(script|img|i|b)>/);
  });

  it('shows images of the workspace, and no others', async () => {
    const outside = fs.mkdtempSync(path.join(os.tmpdir(), 'gw-'));
    const folder = path.join(outside, 'workspace');
    fs.mkdirSync(folder);
    for (const place of [outside, folder]) fs.copyFileSync('media/icon.png', path.join(place, 'icon.png'));
    const html = await preview(drawHere, folder).settled(
      fenced('a [image="icon.png"] b [image="../icon.png"]'),
    );
    fs.rmSync(outside, { recursive: true });
    assert.equal(html.match(/<image href="data:image\/png/g)?.length, 1);
    assert.match(html, /Line 2: The image .* lies outside the workspace/);
  });

  it('deflates a large picture behind a stand-in of its size, and leaves a small one', async () => {
    const pictureOf = (body: string) =>
      drawCodeBlock(
        { text: `graph { ${body} }`, key: 'k', theme: 'light', folder: '', roots: [] },
        { send() {}, progress() {} },
      );
    const small = pictureOf('a -- b');
    assert.deepEqual(await pack(small), small);
    const large = pictureOf(Array.from({ length: 200 }, (_, i) => `é${i}`).join(' -- '));
    const { svg } = await pack(large);
    const [, packed, standIn] = /^<div data-graphwright-svg="(.+?)">(<svg .+>)<\/svg><\/div>$/.exec(svg!)!;
    assert.equal(inflateRawSync(Buffer.from(packed, 'base64')).toString(), large.svg);
    assert.ok(large.svg!.startsWith(standIn) && standIn.includes('viewBox'));
    assert.ok(svg!.length < large.svg!.length / 5);
  });

  it('refuses a graph that is too large for a page', async () => {
    const nodes = Array.from({ length: 6000 }, (_, i) => i).join(' ');
    assert.match(await preview().settled(fenced(nodes)), /too large for the Markdown preview/);
  });
});
