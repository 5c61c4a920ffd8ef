// Everything that the view says in words: progress, errors, refusals, and what to do with an empty panel.
import { formatOfFileName } from '../../src/formats/file-names';
import { READ_FORMATS } from '../../src/formats/formats';
import type { Status } from '../../src/protocol/view';
import { addNode } from '../actions/editing';
import { showSource } from '../actions/viewing';
import type { Preview } from '../preview';
import { withResolutions } from './conflict-banner';
import { element, iconButton, textButton } from './dom';
import { icon } from './icons';

interface Notice {
  tone: 'error' | 'warning' | 'info';
  title: string;
  text: string;
  /** Shown only when the notice has the panel to itself. */
  sample?: string;
  button?: { label: string; run(): void };
}

const REFUSAL_MS = 8000;

export function createNotices(preview: Preview): HTMLElement[] {
  const banners = element('div', 'banners');
  const placeholder = element('div', 'placeholder');
  const dismissed = new Set<string>();
  let shown = '';
  preview.changed.listen(() => {
    const blank = preview.scene.nodes.size === 0;
    const notice = statusNotice(preview, preview.status) ?? (blank ? emptyNotice(preview) : undefined);
    const lasting = preview.state?.notice;
    const notes = preview.scene.drawing?.notes?.filter((note) => !dismissed.has(gistOf(note))) ?? [];
    const face = JSON.stringify([blank, notice, lasting, notes]);
    if (face === shown) return;
    shown = face;
    placeholder.hidden = !blank || !notice;
    placeholder.replaceChildren(...(blank && notice ? placeholderParts(notice) : []));
    banners.replaceChildren(
      ...(notice && !blank ? [banner(notice)] : []),
      ...(lasting ? [withResolutions(preview, banner({ tone: 'warning', title: '', text: lasting }))] : []),
      ...(notes.length > 0 ? [notesBanner(preview, notes, dismissed)] : []),
    );
    preview.stage.classList.toggle('outdated', notice !== undefined);
  });
  return [placeholder, banners, ...createProgress(preview), createRefusal(preview)];
}

function statusNotice(preview: Preview, status: Status): Notice | undefined {
  const name = preview.state?.fileName ?? 'The file';
  const retry = { label: 'Try Again', run: () => preview.channel.post({ type: 'retry' }) };
  if (status.kind === 'cancelled') {
    return { tone: 'info', title: 'Stopped', text: 'The layout was cancelled.', button: retry };
  }
  if (status.kind === 'missing') {
    return {
      tone: 'warning',
      title: 'File not found',
      text: `${name} was deleted. The picture follows it again if it comes back.`,
    };
  }
  if (status.kind !== 'error') return undefined;
  if (status.isBlank) return invitation(preview, 'is empty');
  const { message, line, column } = status;
  const button = line ? { ...showSource(preview, line, column), label: `Go to Line ${line}` } : retry;
  return { tone: 'error', title: `Cannot draw ${name}`, text: message, button };
}

function invitation({ state }: Preview, lack: string): Notice {
  const name = state?.fileName ?? 'The file';
  const text = `${name} ${lack}. Type a graph, and it appears here as you go.`;
  return {
    tone: 'info',
    title: 'Nothing to draw yet',
    text,
    sample: READ_FORMATS[formatOfFileName(name) ?? 'dot'].sample,
  };
}

function emptyNotice(preview: Preview): Notice | undefined {
  if (!preview.scene.drawing) return undefined;
  return { ...invitation(preview, 'has no nodes'), button: preview.editable ? addNode(preview) : undefined };
}

function placeholderParts({ tone, title, text, sample, button }: Notice): HTMLElement[] {
  const [summary, ...details] = text.split('\n');
  const listing = sample?.split('\n') ?? details.map((line) => line.trim());
  const message = element('p', '', summary);
  if (tone !== 'info') message.role = 'alert';
  return [
    element('div', `emblem ${tone}`, icon(tone === 'info' ? 'style-layered' : tone)),
    element('h2', '', title),
    message,
    ...(listing.length > 0
      ? [element('div', 'listing', ...listing.map((line) => element('div', '', line)))]
      : []),
    ...(button ? [textButton('primary', button.label, button.run)] : []),
  ];
}

function banner({ tone, text, button }: Notice): HTMLElement {
  const made = element('div', `banner ${tone}`, icon(tone), element('span', 'message', text));
  made.role = tone === 'error' ? 'alert' : 'status';
  if (button) made.append(textButton('link', button.label, button.run));
  return made;
}

function notesBanner(preview: Preview, notes: string[], dismissed: Set<string>): HTMLElement {
  const made = banner({ tone: 'info', title: '', text: notes.join('\n') });
  const run = (): void => {
    for (const note of notes) dismissed.add(gistOf(note));
    preview.stage.focus();
    preview.changed.emit();
  };
  made.append(iconButton({ label: 'Dismiss', icon: 'close', run }));
  return made;
}

/** A note whose counts have changed with a keystroke is the same note. */
function gistOf(note: string): string {
  return note.replace(/\d[\d,.]*/g, '');
}

/** The style sheet delays both parts, so that quick work shows nothing. */
function createProgress(preview: Preview): HTMLElement[] {
  const bar = element('div', 'progress-bar');
  const phase = element('span', 'message');
  const cancel = textButton('link', 'Cancel', () => preview.channel.post({ type: 'cancelLayout' }));
  const chip = element('div', 'progress', icon('loading codicon-modifier-spin'), phase, cancel);
  bar.role = 'progressbar';
  preview.changed.listen(() => {
    const { status } = preview;
    bar.hidden = chip.hidden = status.kind !== 'working';
    if (status.kind !== 'working') return;
    bar.ariaLabel = phase.textContent = `${status.phase.charAt(0).toUpperCase()}${status.phase.slice(1)}…`;
    bar.ariaValueNow = String(Math.round(status.fraction * 100));
    bar.style.width = `${Math.max(3, status.fraction * 100)}%`;
  });
  return [bar, chip];
}

export function createRefusal(preview: Preview): HTMLElement {
  const reason = element('span', 'message');
  const dismiss = (): void => void (toast.hidden = true);
  const toast = element('div', 'refusal', icon('warning'), reason);
  toast.append(iconButton({ label: 'Dismiss', icon: 'close', run: dismiss }));
  toast.role = 'alert';
  dismiss();
  let timer: number | undefined;
  preview.refused.listen((text) => {
    reason.textContent = text;
    toast.hidden = false;
    clearTimeout(timer);
    timer = setTimeout(dismiss, REFUSAL_MS);
  });
  return toast;
}
