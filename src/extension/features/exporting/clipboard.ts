// Copying the picture. The host has no clipboard for images, so the view's page writes it.
import { window } from 'vscode';
import { asPlainMessage } from '../../notifications';
import type { View } from '../../session/connected-views';
import type { Sender } from '../../session/session';
import type { ExportRequest } from './options';
import { exportPicture, render } from './single';

const EXPORT_INSTEAD = 'Export as PNG';
const NEWS_MS = 4000;

/** What a view was last asked to copy, until it answers. */
const copying = new WeakMap<View, { request: ExportRequest; warnings: string[] }>();

export async function copyImage(sender: Sender, request: ExportRequest = {}): Promise<void> {
  const exported = await render(sender, { ...request, format: 'png' });
  if (!exported) return;
  copying.set(sender.view, { request, warnings: exported.warnings });
  sender.view.post({ type: 'clipboardImage', png: exported.bytes });
}

export async function imageCopied(sender: Sender, refusal?: string): Promise<void> {
  const { request, warnings = [] } = copying.get(sender.view) ?? {};
  copying.delete(sender.view);
  if (refusal !== undefined) {
    const problem = `The clipboard refused the image: ${refusal}`;
    if (await window.showErrorMessage(problem, EXPORT_INSTEAD))
      await exportPicture(sender, { ...request, format: 'png' });
  } else if (warnings.length > 0) {
    void window.showWarningMessage(asPlainMessage(['Copied the picture.', ...warnings].join(' ')));
  } else window.setStatusBarMessage('$(check) Copied the picture', NEWS_MS);
}
