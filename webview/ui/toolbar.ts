import type { Action, Sections } from '../actions/action';
import { clusterMenu } from '../actions/clusters';
import { moreMenu } from '../actions/menus';
import { DIRECTION_FACES, directionChoices, directionsOf, presentDirection } from '../actions/structure';
import { find } from '../explore/actions';
import { exportMenu } from '../export/menu';
import type { Preview } from '../preview';
import { barButton, describeButton, element } from './dom';
import { icon } from './icons';
import { openMenu } from './menu';
import * as viewing from '../actions/viewing';

/** What a button that opens a menu shows. */
interface ButtonContent {
  label: string;
  icon: string;
  /** The present choice. */
  text?: string;
  hidden?: boolean;
}

/** The classes `roomy` and `spacious` mark what a narrow panel leaves to the last menu. */
export function createToolbar(preview: Preview): HTMLElement {
  const tool = (action: () => Action, className?: string): HTMLElement =>
    actionButton(preview, action, className);
  const toolbar = element(
    'div',
    'toolbar',
    picker(preview, graphFace, () => [viewing.graphChoices(preview)], 'graphs'),
    picker(preview, styleFace, () => viewing.styleChoices(preview), 'styles'),
    picker(preview, directionFace, () => [directionChoices(preview)], 'directions'),
    picker(preview, edgesFace, () => viewing.edgeChoices(preview), 'edges'),
    menuButton({ label: 'Communities', icon: 'group-by-ref-type' }, (button) => clusterMenu(preview, button)),
    element('span', 'spring'),
    tool(() => find(preview), 'spacious'),
    tool(() => viewing.history(preview)[0], 'roomy'),
    tool(() => viewing.history(preview)[1], 'roomy'),
    element('span', 'divider roomy'),
    tool(() => viewing.zoomOut(preview), 'spacious'),
    zoomLevel(preview),
    tool(() => viewing.zoomIn(preview), 'spacious'),
    tool(() => viewing.fit(preview)),
    element('span', 'divider roomy'),
    menuButton({ label: 'Export', icon: 'export' }, () => exportMenu(preview)),
    menuButton({ label: 'More Actions', icon: 'ellipsis' }, () => moreMenu(preview)),
  );
  toolbar.role = 'toolbar';
  toolbar.ariaLabel = 'Graph';
  return toolbar;
}

function actionButton(preview: Preview, action: () => Action, className: string = ''): HTMLElement {
  const button = barButton(className, () => action().run(), icon(action().icon));
  preview.changed.listen(() => describeButton(button, action()));
  return button;
}

function zoomLevel(preview: Preview): HTMLElement {
  const text = document.createTextNode('100%');
  const button = barButton('zoom-level spacious', () => viewing.actualSize(preview).run(), text);
  preview.changed.listen(() => describeButton(button, viewing.actualSize(preview)));
  preview.camera.moved.listen(() => {
    const percent = preview.camera.scale * 100;
    text.data = `${percent < 1 ? percent.toPrecision(1) : Math.round(percent)}%`;
  });
  return button;
}

function menuButton(
  face: ButtonContent,
  sections: (button: Element) => Sections,
  className: string = '',
): HTMLButtonElement {
  const open = (): void => {
    button.ariaExpanded = 'true';
    openMenu(sections(button), button, () => (button.ariaExpanded = 'false'));
  };
  const button = barButton(className, open, icon(face.icon));
  button.ariaHasPopup = 'menu';
  describeButton(button, face);
  return button;
}

function picker(
  preview: Preview,
  faceOf: (preview: Preview) => ButtonContent,
  sections: () => Sections,
  className: string,
): HTMLElement {
  const button = menuButton(faceOf(preview), sections, `picker ${className}`);
  let shown = '';
  preview.changed.listen(() => {
    const face = faceOf(preview);
    if (JSON.stringify(face) === shown) return;
    shown = JSON.stringify(face);
    button.hidden = face.hidden ?? false;
    button.replaceChildren(icon(face.icon), element('span', 'choice', face.text ?? ''), icon('chevron-down'));
  });
  return button;
}

function graphFace(preview: Preview): ButtonContent {
  const choices = viewing.graphChoices(preview);
  const text = choices.find((choice) => choice.checked)?.label;
  return { label: 'Graph in This File', icon: 'layers', text, hidden: choices.length < 2 };
}

function styleFace({ state, scene }: Preview): ButtonContent {
  const style = state?.style ?? scene.drawing?.style;
  return {
    label: 'Layout Style',
    icon: `style-${style ?? 'layered'}`,
    text: style ? viewing.STYLE_NAMES[style][0] : 'Style',
  };
}

function directionFace(preview: Preview): ButtonContent {
  return {
    label: 'Direction',
    icon: DIRECTION_FACES[presentDirection(preview)][1],
    hidden: directionsOf(preview).length === 0,
  };
}

function edgesFace({ state, scene }: Preview): ButtonContent {
  const edges = state?.edges ?? scene.drawing?.edgeStyle;
  return {
    label: 'Edge Style',
    icon: `edges-${edges ?? 'spline'}`,
    text: edges ? viewing.EDGE_NAMES[edges] : 'Edges',
  };
}
