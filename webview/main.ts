import '@vscode/codicons/dist/codicon.css';
import '../media/styles/page.css';
import '../media/styles/picture.css';
import '../media/styles/bars.css';
import '../media/styles/notices.css';
import '../media/styles/explore.css';
import '../media/styles/style-panel.css';
import { runCommand } from './actions/commands';
import { createFindBox } from './explore/find-box';
import { createTraceBar } from './explore/trace-bar';
import { writeImage } from './export/clipboard';
import { listenForClicks } from './gestures/clicks';
import { listenForKeys } from './gestures/keys';
import { listenForDrags } from './gestures/pointer';
import { onMessage, post } from './host';
import { createLensBars } from './lens/bars';
import { Preview } from './preview';
import { onThemeChange } from './theme';
import { element } from './ui/dom';
import { createNotices } from './ui/notices';
import { createSelectionBar } from './ui/selection-bar';
import { createStylePanel } from './ui/style-panel';
import { createToolbar } from './ui/toolbar';
import { listenForTooltips } from './ui/tooltip';

function createStage(): HTMLElement {
  const stage = element('div', 'stage');
  stage.tabIndex = 0;
  stage.role = 'application';
  stage.ariaLabel =
    'Graph. The square brackets select a node, E its edges, and W walks along them. Question mark lists all keys.';
  return stage;
}

function start(): void {
  const stage = createStage();
  const preview = new Preview(stage);
  const main = element(
    'main',
    '',
    stage,
    preview.explorer.minimap.element,
    element('div', 'corner', createFindBox(preview), createTraceBar(preview)),
    preview.explorer.announcer.region,
    ...createNotices(preview),
    createStylePanel(preview),
    createSelectionBar(preview),
  );
  document.body.append(createToolbar(preview), createLensBars(preview), main);
  preview.changed.emit();

  listenForDrags(preview);
  preview.camera.listen();
  listenForClicks(preview);
  listenForKeys(preview);
  listenForTooltips();
  onThemeChange((theme) => preview.picture.setTheme(theme));
  onMessage((message) => {
    if (message.type === 'command') runCommand(preview, message.command);
    else if (message.type === 'clipboardImage') void writeImage(message.png);
    else if (message.type === 'explore' || message.type === 'select') preview.explorer.receive(message);
    else preview.receive(message);
  });
  post({ type: 'ready', aspectRatio: stage.clientWidth / stage.clientHeight || 4 / 3 });
}

start();
