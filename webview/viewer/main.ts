// The script of an HTML export, and of the editor's picture of changes.
import { isInEditor } from './local-host';
import '@vscode/codicons/dist/codicon.css';
import '../../media/styles/page.css';
import '../../media/styles/picture.css';
import '../../media/styles/bars.css';
import '../../media/styles/notices.css';
import '../../media/styles/explore.css';
import '../../media/styles/lens.css';
import '../../media/styles/viewer.css';
import { VIEWER_DATA_ID, type ViewerData } from '../../src/protocol/viewer';
import { createFindBox } from '../explore/find-box';
import { createTraceBar } from '../explore/trace-bar';
import { sectionOf } from '../lens/legend';
import { onThemeChange } from '../theme';
import { element } from '../ui/dom';
import { createRefusal } from '../ui/notices';
import { listenForTooltips } from '../ui/tooltip';
import { createSelectionBar, createToolbar } from './bars';
import { ChangeControls } from './changes';
import { listenForKeys, listenForPointer } from './input';
import { Viewer } from './viewer';

function start(): void {
  const data = JSON.parse(document.getElementById(VIEWER_DATA_ID)?.textContent ?? '') as ViewerData;
  const { drawing, comparison } = data;
  document.documentElement.classList.toggle('standalone', !isInEditor);
  const stage = element('div', 'stage');
  stage.tabIndex = 0;
  stage.role = 'application';
  stage.ariaLabel = 'Graph. The square brackets select a node, E its edges, and W walks along them.';
  const viewer = new Viewer(stage, data);
  viewer.show(drawing);
  const changes = comparison && new ChangeControls(viewer, drawing, comparison);
  const main = element(
    'main',
    '',
    stage,
    viewer.explorer.minimap.element,
    element('div', 'corner', createFindBox(viewer), createTraceBar(viewer)),
    viewer.explorer.announcer.region,
    createRefusal(viewer),
    createSelectionBar(viewer),
  );
  const legend = changes ? [] : (drawing.legend ?? []).map(sectionOf);
  document.body.append(
    createToolbar(viewer, changes?.tools ?? [element('h1', '', document.title)]),
    ...(legend.length > 0 ? [element('div', 'legend', element('div', 'sections', ...legend))] : []),
    element('div', 'panes', main, ...(changes ? [changes.panel] : [])),
  );
  viewer.changed.emit();
  viewer.camera.listen();
  listenForPointer(viewer);
  listenForKeys(viewer, changes?.keys ?? {});
  listenForTooltips();
  onThemeChange((theme) => viewer.picture.setTheme(theme));
}

start();
