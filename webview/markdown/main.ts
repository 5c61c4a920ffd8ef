// Runs in VS Code's Markdown preview, and puts in the pictures that were not ready when the page was rendered.
import type { FenceUpdate } from '../../src/protocol/markdown';

window.addEventListener('message', ({ data, origin }: MessageEvent<FenceUpdate | undefined>) => {
  if (origin !== window.origin || data?.type !== 'graphwright.fence') return;
  const block = document.querySelector(`.graphwright[data-key="${CSS.escape(data.key)}"]`);
  if (block) block.innerHTML = data.html;
});
