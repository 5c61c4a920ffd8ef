import { post } from '../host';

/** A panel that a command has just revealed gets the focus a moment later. */
const FOCUS_PATIENCE_MS = 1000;

/** Puts a PNG on the clipboard, and tells the host how that went. */
export async function writeImage(png: Uint8Array): Promise<void> {
  try {
    if (!navigator.clipboard?.write) throw new Error('This window has no clipboard for images.');
    await focused();
    const blob = new Blob([png.slice()], { type: 'image/png' });
    await navigator.clipboard.write([new ClipboardItem({ [blob.type]: blob })]);
    post({ type: 'imageCopied' });
  } catch (error) {
    post({ type: 'imageCopied', refusal: reasonOf(error as Error) });
  }
}

function focused(): Promise<void> {
  if (document.hasFocus()) return Promise.resolve();
  return new Promise((resolve) => {
    const signal = AbortSignal.timeout(FOCUS_PATIENCE_MS);
    signal.addEventListener('abort', () => resolve());
    window.addEventListener('focus', () => resolve(), { signal });
  });
}

function reasonOf({ name, message }: Error): string {
  if (!document.hasFocus()) return 'The preview must keep the focus until the picture is copied.';
  return name === 'NotAllowedError' ? 'This window is not allowed to write to it.' : message;
}
