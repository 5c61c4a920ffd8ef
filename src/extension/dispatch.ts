import type { ViewColumn } from 'vscode';
import type { ViewToHost } from '../protocol/view';
import type { View } from './audience';
import { explore } from './explore/explorers';
import { copyImage, imageCopied } from './exporting/clipboard';
import { exportPicture } from './exporting/single';
import { openLink, showText } from './links';
import type { Services } from './services';
import type { Session } from './session';

export interface Sender {
  view: View;
  session: Session;
  services: Services;
  /** Where to open text, so that it does not cover the preview. */
  textColumn: ViewColumn;
}

export async function dispatch(
  message: ViewToHost,
  { view, session, services, textColumn }: Sender,
): Promise<void> {
  switch (message.type) {
    case 'ready':
      return session.welcome(view, message.aspectRatio);
    case 'gesture':
    case 'drop':
    case 'cancelGesture':
    case 'arrange':
      return session.arrange(message, { view, version: message.version });
    case 'editSource':
      return session.editSource(message.edit, message.at);
    case 'undo':
    case 'redo':
      return session.travel(message.type);
    case 'cancelLayout':
      return session.cancel();
    case 'retry':
      return session.redraw();
    case 'chooseStyle':
    case 'chooseEdges':
    case 'resetLayout':
      return session.choose(message);
    case 'chooseClusters':
      return session.lenses.chooseView({ clusters: message.clusters });
    case 'chooseOverrides':
      return session.lenses.chooseView({ overrides: message.overrides });
    case 'chooseLens':
    case 'slideThreshold':
    case 'fold':
      return session.lenses.receive(message);
    case 'chooseGraph':
      return session.chooseGraph(message.index);
    case 'export':
      return exportPicture(session, { format: message.format }, services);
    case 'copyImage':
      return copyImage({ view, session, services });
    case 'imageCopied':
      return imageCopied({ view, session, services }, message.refusal);
    case 'explore':
      return explore(message.request, { view, session, services, textColumn });
    case 'openLink':
      return openLink(message.link, session.file.uri, textColumn);
    case 'showSource':
      return showText(session.file.uri, textColumn, message.line, message.column);
  }
}
