import { ViewColumn, type Uri, type WebviewPanel } from 'vscode';
import type { HostToView, ViewToHost } from '../../protocol/view';
import { stopExploring } from '../features/explore/explorers';
import { showFailure } from '../notifications';
import type { Services } from '../services';
import type { View } from '../session/connected-views';
import type { Sender, Session } from '../session/session';
import type { Sessions, SessionUser } from '../session/sessions';
import { versionName } from '../storage/git';
import { dispatch } from './dispatch';
import { MessageQueue } from './message-queue';
import { loadPage } from './page';

export interface PreviewContext {
  sessions: Sessions;
  services: Services;
  /** The only folder that the page may load from. */
  assets: Uri;
  icon: Uri;
}

export const PANEL_TYPE = 'graphwright.preview';

export function titleOf(uri: Uri): string {
  return `Preview ${versionName(uri)}`;
}

/** Joins one webview panel to the session of its file, until the panel is closed. */
export class Preview implements View, SessionUser {
  session: Session;
  private isDisposed = false;
  private messages = this.createMessageQueue();

  constructor(
    readonly panel: WebviewPanel,
    uri: Uri,
    private readonly context: PreviewContext,
  ) {
    this.session = context.sessions.acquire(uri, this);
    if (panel.viewType === PANEL_TYPE) panel.iconPath = context.icon;
    const listener = panel.webview.onDidReceiveMessage((message: ViewToHost) => void this.receive(message));
    panel.onDidDispose(() => {
      this.isDisposed = true;
      this.messages.close();
      listener.dispose();
      stopExploring(this);
      this.session.disconnect(this);
      context.sessions.release(this.session, this);
    });
    this.load();
  }

  get sender(): Sender {
    const textColumn = this.panel.viewColumn === ViewColumn.One ? ViewColumn.Beside : ViewColumn.One;
    return { view: this, session: this.session, services: this.context.services, textColumn };
  }

  post(message: HostToView): void {
    if (this.isDisposed) return;
    if (message.type === 'state' && this.panel.viewType === PANEL_TYPE)
      this.panel.title = titleOf(this.session.file.uri);
    this.messages.post(message);
  }

  replaceSession(session: Session): void {
    this.session.disconnect(this);
    this.session = session;
    this.load();
  }

  /** Commands come this way too, as if from the view. */
  async receive(message: ViewToHost): Promise<void> {
    if (message.type === 'ready') {
      // A page that has just loaded must not get the rest of a message for the one before.
      this.messages.close();
      this.messages = this.createMessageQueue();
    }
    await dispatch(message, this.sender).catch(showFailure);
  }

  private createMessageQueue(): MessageQueue<HostToView> {
    return new MessageQueue((part) => this.panel.webview.postMessage(part));
  }

  private load(): void {
    this.session.views.expect(this);
    loadPage(this.panel.webview, this.context.assets);
  }
}
