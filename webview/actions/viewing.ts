// Actions on the view and on the drawing as a whole.
import { EDGE_STYLES, STYLES, type EdgeStyle, type Style } from '../../src/model/style';
import type { ViewToHost } from '../../src/protocol/view';
import { COMMAND_KEY, IS_MAC } from '../platform';
import type { Preview } from '../preview';
import type { Action, Sections } from './action';

const ZOOM_STEP = 1.25;

export const STYLE_NAMES: Record<Style, [label: string, detail: string]> = {
  auto: ['Automatic', 'suited to the graph'],
  layered: ['Layered', 'flows and hierarchies'],
  orthogonal: ['Orthogonal', 'right angles'],
  organic: ['Organic', 'communities in networks'],
  stress: ['Stress', 'even distances'],
  circular: ['Circular', 'rings'],
  tree: ['Tree', 'branches from a root'],
  keep: ['Keep', 'stored positions'],
};

export const EDGE_NAMES: Record<EdgeStyle, string> = {
  straight: 'Straight',
  polyline: 'Polyline',
  orthogonal: 'Orthogonal',
  spline: 'Spline',
  curved: 'Curved',
};

function isBlank({ scene }: Preview): boolean {
  return scene.nodes.size === 0;
}

/** The message waits behind any edit that is still on its way. */
export function sending(preview: Preview, message: ViewToHost): () => void {
  return () => {
    preview.gesture?.cancel();
    preview.channel.enqueue(message);
  };
}

export function sendingAndFitting(preview: Preview, message: ViewToHost): () => void {
  return () => {
    preview.framing.fitNextDrawing();
    sending(preview, message)();
  };
}

export function fit(preview: Preview): Action {
  const run = (): void => preview.framing.fit();
  return { label: 'Fit to Window', icon: 'screen-full', keys: 'F', disabled: isBlank(preview), run };
}

export function zoomIn(preview: Preview): Action {
  const run = (): void => preview.camera.zoomBy(ZOOM_STEP);
  return { label: 'Zoom In', icon: 'zoom-in', keys: '+', disabled: isBlank(preview), run };
}

export function zoomOut(preview: Preview): Action {
  const run = (): void => preview.camera.zoomBy(1 / ZOOM_STEP);
  return { label: 'Zoom Out', icon: 'zoom-out', keys: '-', disabled: isBlank(preview), run };
}

export function actualSize(preview: Preview): Action {
  return { label: 'Actual Size', keys: '1', disabled: isBlank(preview), run: () => preview.camera.zoomTo(1) };
}

// Undo and redo are never disabled: what the host says of them lags behind keys pressed in quick succession.
export function undo(preview: Preview): Action {
  const run = (): void =>
    preview.gesture ? preview.gesture.cancel() : preview.channel.enqueue({ type: 'undo' });
  return { label: 'Undo', icon: 'discard', keys: `${COMMAND_KEY}+Z`, run };
}

export function redo(preview: Preview): Action {
  const keys = IS_MAC ? 'Shift+Cmd+Z' : 'Ctrl+Y';
  return { label: 'Redo', icon: 'redo', keys, run: sending(preview, { type: 'redo' }) };
}

/** Undo and redo for buttons and menus, which show whether there is anything to do. */
export function history(preview: Preview): Action[] {
  return [
    { ...undo(preview), disabled: !preview.state?.canUndo },
    { ...redo(preview), disabled: !preview.state?.canRedo },
  ];
}

export function tidying(preview: Preview): Action[] {
  const disabled = !preview.editable || isBlank(preview);
  return [
    { label: 'Tidy', icon: 'sparkle', disabled, run: () => preview.arrange({ kind: 'tidy' }) },
    { label: 'Compact', icon: 'screen-normal', disabled, run: () => preview.arrange({ kind: 'compact' }) },
    {
      label: 'Remove Overlaps',
      icon: 'multiple-windows',
      disabled,
      run: () => preview.arrange({ kind: 'removeOverlaps' }),
    },
    {
      label: 'Reset Layout',
      icon: 'refresh',
      disabled: isBlank(preview),
      run: sendingAndFitting(preview, { type: 'resetLayout' }),
    },
  ];
}

export function showSource(preview: Preview, line?: number, column?: number): Action {
  const run = (): void => preview.channel.post({ type: 'showSource', line, column });
  return { label: 'Show Source', icon: 'go-to-file', run };
}

export function styleChoices(preview: Preview): Sections {
  const choice = (style?: Style): Omit<Action, 'label'> => ({
    checked: preview.state?.style === style,
    run: sendingAndFitting(preview, { type: 'chooseStyle', style }),
  });
  return [
    [{ label: 'As the File Says', icon: 'file-code', ...choice() }],
    STYLES.map((style) => {
      const [label, detail] = STYLE_NAMES[style];
      return { label, detail, icon: `style-${style}`, ...choice(style) };
    }),
  ];
}

export function edgeChoices(preview: Preview): Sections {
  const choice = (edges?: EdgeStyle): Omit<Action, 'label'> => ({
    checked: preview.state?.edges === edges,
    run: sending(preview, { type: 'chooseEdges', edges }),
  });
  return [
    [{ label: 'As the File or Style Says', icon: 'file-code', ...choice() }],
    EDGE_STYLES.map((edges) => ({ label: EDGE_NAMES[edges], icon: `edges-${edges}`, ...choice(edges) })),
  ];
}

export function graphChoices(preview: Preview): Action[] {
  return (preview.state?.graphNames ?? []).map((name, index) => ({
    label: name || `Graph ${index + 1}`,
    checked: index === preview.state?.graphIndex,
    run: sendingAndFitting(preview, { type: 'chooseGraph', index }),
  }));
}
