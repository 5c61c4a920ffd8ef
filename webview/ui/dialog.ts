import { element } from './dom';

/** Something to read, over the picture. Esc, Enter or a click beside it closes it, and the focus goes back. */
export function openDialog(label: string, className: string, content: HTMLElement): HTMLDialogElement {
  const dialog = element('dialog', className, content);
  dialog.ariaLabel = label;
  // With the focus, it scrolls by keys.
  content.tabIndex = 0;
  content.role = 'document';
  dialog.addEventListener('close', () => dialog.remove());
  dialog.addEventListener('mousedown', ({ target }) => target === dialog && dialog.close());
  dialog.addEventListener('keydown', (event) => {
    if (event.key !== 'Escape' && event.key !== 'Enter') return;
    event.preventDefault();
    event.stopPropagation();
    dialog.close();
  });
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}
