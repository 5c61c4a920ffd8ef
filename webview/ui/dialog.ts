import { element, takeKeys } from './dom';

/** Something to read, over the picture. Esc, Enter or a click beside it closes it, and the focus goes back. */
export function openDialog(label: string, className: string, content: HTMLElement): HTMLDialogElement {
  const dialog = element('dialog', className, content);
  dialog.ariaLabel = label;
  // With the focus, it scrolls by keys.
  content.tabIndex = 0;
  content.role = 'document';
  dialog.addEventListener('close', () => dialog.remove());
  dialog.addEventListener('mousedown', ({ target }) => target === dialog && dialog.close());
  takeKeys(dialog, ({ key }) => {
    const closes = key === 'Escape' || key === 'Enter';
    if (closes) dialog.close();
    return closes;
  });
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}
