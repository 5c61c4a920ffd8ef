import { ViewColumn, type Uri, type WebviewPanel } from 'vscode';
import type { HostToView, ViewToHost } from '../protocol/view';
import type { View } from './audience';
import { dispatch } from './dispatch';
import { stopExploring } from './explore/explorers';
import { showFailure } from './notifications';
import { Outbox } from './outbox';
import { loadPage } from './page';
import type { Sender } from './sender';
import type { Services } from './services';
import type { Session } from './session';
import type { Sessions, SessionUser } from './sessions';

export interface PreviewContext {
  sessions: Sessions;
  services: Services;
  /** The only folder that the page may load from. */
  assets: Uri;
  icon: Uri;
}

export const PANEL_TYPE = 'graphwright.preview';

export function titleOf(fileName: string): string {
  return `Preview ${fileName}`;
}

/** Joins one webview panel to the session of its file, until the panel is closed. */
export class Preview implements View, SessionUser {
  session: Session;
  private isDisposed = false;
  private outbox = this.createOutbox();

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
      this.outbox.close();
      listener.dispose();
      stopExploring(this);
      this.session.leave(this);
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
      this.panel.title = titleOf(message.state.fileName);
    this.outbox.post(message);
  }

  replaceSession(session: Session): void {
    this.session.leave(this);
    this.session = session;
    this.load();
  }

  /** Commands come this way too, as if from the view. */
  async receive(message: ViewToHost): Promise<void> {
    if (message.type === 'ready') {
      // A page that has just loaded must not get the rest of a message for the one before.
      this.outbox.close();
      this.outbox = this.createOutbox();
    }
    await dispatch(message, this.sender).catch(showFailure);
  }

  private createOutbox(): Outbox<HostToView> {
    return new Outbox((parcel) => this.panel.webview.postMessage(parcel));
  }

  private load(): void {
    this.session.expect(this);
    loadPage(this.panel.webview, this.context.assets);
  }
}
