import {
  Disposable,
  EventEmitter,
  TextDocumentChangeReason,
  window,
  workspace,
  type TextDocument,
  type TextDocumentChangeEvent,
  type Uri,
} from 'vscode';
import type { Services } from '../services';
import { isSameUri, messageOf, nameOf } from '../storage/disk';
import { moveSidecars } from '../storage/sidecar-files';
import { Session } from './session';

/** Whoever needs a session. It is told when it is given another. */
export interface SessionUser {
  replaceSession(session: Session): void;
}

/** Keeps one session for each file that is previewed, and tells it what happens to the file in VS Code. */
export class Sessions implements Disposable {
  readonly closed: EventEmitter<Uri> = new EventEmitter();
  private readonly users = new Map<Session, Set<SessionUser>>();
  private readonly closing = new Set<Promise<void>>();
  private readonly listeners: Disposable;

  constructor(private readonly services: Services) {
    this.listeners = Disposable.from(
      workspace.onDidChangeTextDocument((event) => this.textChanged(event)),
      workspace.onDidSaveTextDocument((document) => this.textSaved(document)),
      workspace.onDidOpenTextDocument(({ uri }) => this.find(uri)?.redraw()),
      // A change of language comes as closing and opening.
      workspace.onDidCloseTextDocument(({ uri, isClosed }) => isClosed && this.find(uri)?.documentClosed()),
      workspace.onDidChangeConfiguration((event) => {
        if (event.affectsConfiguration('graphwright'))
          for (const session of this.users.keys()) session.redraw();
      }),
      workspace.onDidRenameFiles(({ files }) =>
        files.forEach(({ oldUri, newUri }) => this.renamed(oldUri, newUri)),
      ),
    );
  }

  acquire(uri: Uri, user: SessionUser): Session {
    const session = this.find(uri) ?? this.create(uri);
    this.users.get(session)?.add(user);
    return session;
  }

  release(session: Session, user: SessionUser): void {
    const users = this.users.get(session);
    if (users?.delete(user) && users.size === 0) this.close(session);
  }

  /** Resolves when all arrangements are stored. */
  async dispose(): Promise<void> {
    this.listeners.dispose();
    this.closed.dispose();
    for (const session of this.users.keys()) this.close(session);
    await Promise.all(this.closing);
  }

  find(uri: Uri): Session | undefined {
    return [...this.users.keys()].find((session) => isSameUri(session.file.uri, uri));
  }

  private create(uri: Uri): Session {
    const session: Session = new Session(uri, this.services, (to) => this.renamed(session.file.uri, to));
    this.users.set(session, new Set());
    return session;
  }

  private close(session: Session): void {
    this.users.delete(session);
    const closed = session.close().finally(() => this.closing.delete(closed));
    this.closing.add(closed);
    this.closed.fire(session.file.uri);
  }

  private textChanged({ document, reason }: TextDocumentChangeEvent): void {
    const byEditor = reason && (reason === TextDocumentChangeReason.Undo ? 'undo' : 'redo');
    this.find(document.uri)?.textChanged(byEditor);
  }

  private textSaved(document: TextDocument): void {
    this.find(document.uri)?.textSaved();
    // No event links an untitled document to the file that it is saved as, but their text does.
    const untitled = [...this.users.keys()].find(
      ({ file }) => file.document?.isUntitled && hasSameText(file.document, document),
    );
    if (untitled) this.move(untitled, document.uri);
  }

  private renamed(from: Uri, to: Uri): void {
    const moveFiles = (): Promise<void> =>
      moveSidecars(from, to).catch((error: unknown) => {
        void window.showWarningMessage(
          `The arrangement of ${nameOf(from)} was not renamed: ${messageOf(error)}`,
        );
      });
    const session = this.find(from);
    if (session) return this.move(session, to, moveFiles);
    void moveFiles();
    for (const inFolder of [...this.users.keys()]) {
      const { uri } = inFolder.file;
      if (uri.toString().startsWith(`${from.toString()}/`))
        this.move(inFolder, to.with({ path: to.path + uri.path.slice(from.path.length) }));
    }
  }

  private move(session: Session, to: Uri, moveFiles?: () => Promise<void>): void {
    const replaced = this.find(to);
    const movedUsers = [...((replaced && this.users.get(replaced)) ?? [])];
    if (replaced) this.close(replaced);
    void session.moveTo(to, moveFiles);
    for (const user of movedUsers) {
      this.users.get(session)?.add(user);
      user.replaceSession(session);
    }
  }
}

/** Saving may format the text. */
function hasSameText(a: TextDocument, b: TextDocument): boolean {
  const [first, second] = [a, b].map((document) => document.getText().replace(/\s+/g, ''));
  return first !== '' && first === second;
}
