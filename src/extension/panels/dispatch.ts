import type { ViewToHost } from '../../protocol/view';
import { explore } from '../features/explore/explorers';
import { copyImage, imageCopied } from '../features/exporting/clipboard';
import { exportPicture } from '../features/exporting/single';
import type { Sender } from '../session/session';
import { openLink, showText } from './links';

export async function dispatch(message: ViewToHost, sender: Sender): Promise<void> {
  const { view, session, textColumn } = sender;
  switch (message.type) {
    case 'ready':
      return session.connect(view, message.aspectRatio);
    case 'gesture':
    case 'drop':
    case 'cancelGesture':
    case 'arrange':
      return session.arrange(message, { view, version: message.version });
    case 'editSource':
      return session.editSource(message);
    case 'copy':
    case 'paste':
    case 'duplicate':
      return session.useClipboard(message);
    case 'undo':
    case 'redo':
      return session.undoOrRedo(message.type);
    case 'cancelLayout':
      return session.cancel();
    case 'resolveConflict':
      return session.resolveConflict(message.resolution);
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
      return exportPicture(sender, { format: message.format });
    case 'copyImage':
      return copyImage(sender);
    case 'imageCopied':
      return imageCopied(sender, message.refusal);
    case 'explore':
      return explore(message.request, sender);
    case 'openLink':
      return openLink(message.link, session.file.uri, textColumn);
    case 'showSource':
      return showText(session.file.uri, textColumn, message.line, message.column);
  }
}
