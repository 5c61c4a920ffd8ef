// Runs in VS Code's Markdown preview. It unpacks large pictures, and puts in those that were not ready in time.
import type { CodeBlockUpdate } from '../../src/protocol/markdown';
import { forgetUnused, unpackIn } from './unpack';

async function update({ key, html }: CodeBlockUpdate): Promise<void> {
  const template = document.createElement('template');
  template.innerHTML = html;
  await unpackIn(template.content);
  document.querySelector(`.graphwright[data-key="${CSS.escape(key)}"]`)?.replaceChildren(template.content);
}

window.addEventListener('message', ({ data, origin }: MessageEvent<CodeBlockUpdate | undefined>) => {
  if (origin === window.origin && data?.type === 'graphwright.fence') void update(data);
});

new MutationObserver(() => {
  forgetUnused();
  void unpackIn(document);
}).observe(document, { childList: true, subtree: true });
void unpackIn(document);
