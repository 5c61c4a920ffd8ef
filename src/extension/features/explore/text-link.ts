import {
  Disposable,
  OverviewRulerLane,
  Range,
  TextEditorRevealType,
  ThemeColor,
  window,
  workspace,
  type TextDocument,
  type TextEditor,
  type ViewColumn,
} from 'vscode';
import { RefusedEdit } from '../../../model/edit';
import type { ElementId } from '../../../protocol/explore';
import { showText } from '../../panels/links';
import type { View } from '../../session/connected-views';
import type { Session } from '../../session/session';
import { isSameUri } from '../../storage/disk';
import type { ExploreClient } from './client';

/** How long the cursor must rest. After typing, the text has to be read again, and the picture comes first. */
const REST_MS = { moved: 50, typed: 350 };

const REVEALED_CHARACTERS = 30;

/**
 * Ties a preview to the editors of its text: a selected element is marked there, and the cursor's element is
 * pointed out here. Marking leaves the cursor alone and pointing out selects nothing, so neither sets off the other.
 */
export class TextLink implements Disposable {
  private readonly decoration = window.createTextEditorDecorationType({
    backgroundColor: new ThemeColor('editor.wordHighlightStrongBackground'),
    border: '1px solid',
    borderColor: new ThemeColor('editor.wordHighlightStrongBorder'),
    borderRadius: '2px',
    overviewRulerColor: new ThemeColor('editorOverviewRuler.wordHighlightStrongForeground'),
    overviewRulerLane: OverviewRulerLane.Center,
  });
  private readonly listeners = Disposable.from(
    window.onDidChangeTextEditorSelection(({ textEditor }) => this.cursorMoved(textEditor)),
    workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length > 0) this.textChanged(document);
    }),
  );
  private timer?: NodeJS.Timeout;
  private isTyping = false;
  /** Where Go to Source has put the cursor, and the element that it stands for there. */
  private placed?: { offset: number; version: number; element: ElementId };

  constructor(
    private readonly view: View,
    private readonly session: Session,
    private readonly client: ExploreClient,
  ) {}

  async mark(elements: ElementId[]): Promise<void> {
    const document = this.editors[0]?.document;
    if (!document || elements.length === 0) return this.unmark();
    this.forgetCursor();
    this.isTyping = false;
    const ranges = await this.locate('mark', document, elements);
    if (!ranges) return;
    const last = ranges.at(-1);
    for (const editor of this.editors) {
      editor.setDecorations(this.decoration, ranges);
      if (last) editor.revealRange(beginningOf(last), TextEditorRevealType.InCenterIfOutsideViewport);
    }
  }

  async goTo(element: ElementId, column: ViewColumn): Promise<void> {
    const document = await this.session.file.openDocument();
    const [range] = (await this.locate('go', document, [element])) ?? [];
    if (!range) throw new RefusedEdit(`This ${element.kind} has no place in the text as it is now.`);
    const { start } = range;
    this.placed = { offset: document.offsetAt(start), version: document.version, element };
    await showText(document.uri, column, start.line + 1, start.character + 1);
    for (const editor of this.editors) editor.setDecorations(this.decoration, [range]);
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.listeners.dispose();
    this.decoration.dispose();
  }

  private get editors(): TextEditor[] {
    return window.visibleTextEditors.filter(({ document }) => this.isOurs(document));
  }

  private isOurs({ uri }: TextDocument): boolean {
    return isSameUri(uri, this.session.file.uri);
  }

  private forgetCursor(): void {
    clearTimeout(this.timer);
    this.client.withdraw('cursor');
  }

  private unmark(): void {
    this.client.withdraw('mark');
    for (const editor of this.editors) editor.setDecorations(this.decoration, []);
  }

  /** Undefined if the text has changed meanwhile. */
  private async locate(
    topic: string,
    document: TextDocument,
    elements: ElementId[],
  ): Promise<Range[] | undefined> {
    const { version } = document;
    const ranges = await this.client.ask(topic, 'locateElements', { elements });
    if (document.version !== version) return undefined;
    return ranges?.map(({ start, end }) => new Range(document.positionAt(start), document.positionAt(end)));
  }

  private textChanged(document: TextDocument): void {
    const editor = window.activeTextEditor;
    if (editor?.document !== document || !this.isOurs(document)) return;
    this.isTyping = true;
    this.cursorMoved(editor);
  }

  /** An edit made in the preview moves the cursor too, but then the text is not the active editor. */
  private cursorMoved(editor: TextEditor): void {
    if (editor !== window.activeTextEditor || !this.isOurs(editor.document)) return;
    this.forgetCursor();
    this.timer = setTimeout(() => void this.pointOut(editor), REST_MS[this.isTyping ? 'typed' : 'moved']);
  }

  private async pointOut({ document, selection }: TextEditor): Promise<void> {
    const follows = workspace.getConfiguration('graphwright').get('preview.followCursor', true);
    const reveal = follows && !this.isTyping;
    const offset = document.offsetAt(selection.active);
    const { placed } = this;
    const isPlaced = placed?.offset === offset && placed.version === document.version;
    this.isTyping = false;
    // The cursor may still be on its way to the place.
    if (isPlaced) this.placed = undefined;
    else this.unmark();
    const mentioned = isPlaced
      ? { elements: [placed.element], groups: [] }
      : await this.client.ask('cursor', 'findMentioned', { offset });
    if (mentioned) this.view.post({ type: 'explore', news: { kind: 'cursor', mentioned, reveal } });
  }
}

/** Enough of it to read, even in the middle of a very long line. */
function beginningOf(range: Range): Range {
  const end = range.start.translate(0, REVEALED_CHARACTERS);
  return range.contains(end) ? range.with({ end }) : range;
}
