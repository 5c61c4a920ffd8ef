// The markdown-it rule that puts pictures in the place of fenced `dot` and `graphviz` blocks.
import type { MarkdownIt, Token } from 'markdown-it';
import type { Block, Slot } from './page';

/** The slots for all graph blocks of one rendering, or nothing if they are to stay code. */
export type Show = (blocks: Block[], env: object) => Slot[] | undefined;

const GRAPH_INFO = /^\s*(?:dot|graphviz)(?:[\s{]|$)/i;

function isGraph({ type, info, content }: Token): boolean {
  return type === 'fence' && GRAPH_INFO.test(info) && content.trim() !== '';
}

export function drawCodeBlocks(md: MarkdownIt, show: Show): MarkdownIt {
  const { rules } = md.renderer;
  const asCode = rules.fence;
  // Tokens are kept between renderings, but each has an `env` of its own.
  const renderings = new WeakMap<object, Map<Token, Slot | undefined>>();
  const slotOf = (token: Token, tokens: Token[], env: object): Slot | undefined => {
    if (!renderings.get(env)?.has(token)) {
      const graphs = tokens.filter(isGraph);
      const blocks = graphs.map(({ content, map }) => ({ text: content, line: (map?.[0] ?? 0) + 1 }));
      const slots = show(blocks, env);
      renderings.set(env, new Map(graphs.map((graph, index) => [graph, slots?.[index]])));
    }
    return renderings.get(env)?.get(token);
  };
  rules.fence = (tokens, index, options, env, renderer) => {
    const token = tokens[index];
    const slot = isGraph(token) && env ? slotOf(token, tokens, env) : undefined;
    if (!slot) return asCode(tokens, index, options, env, renderer);
    // The token's attributes hold the line by which the preview scrolls with the text.
    return `<div${renderer.renderAttrs(token)}><div class="graphwright" data-key="${slot.key}">${contentOf(slot)}</div></div>\n`;
  };
  return md;
}

export function contentOf({ picture, earlierSvg, line }: Slot): string {
  if (!picture) return earlierSvg ?? '<p class="graphwright-waiting">Drawing the graph…</p>';
  const notes = picture.problems.map(
    (problem) =>
      `<p class="graphwright-${problem.severity}">Line ${line + problem.line}: ${escape(problem.message)}</p>`,
  );
  const stale = earlierSvg ? `<div class="graphwright-stale">${earlierSvg}</div>` : '';
  return (picture.svg ?? stale) + notes.join('');
}

function escape(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
