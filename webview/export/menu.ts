import type { ExportToHost } from '../../src/protocol/export';
import type { Action, Sections } from '../actions/action';
import { exportChoices } from '../actions/viewing';
import type { Preview } from '../preview';

export function exportMenu(preview: Preview): Sections {
  const action = (label: string, icon: string, message: ExportToHost): Action => ({
    label,
    icon,
    disabled: !preview.scene.drawing,
    run: () => preview.channel.post(message),
  });
  return [
    [action('Copy as Image', 'copy', { type: 'copyImage' })],
    exportChoices(preview),
    [action('Export with Options…', 'gear', { type: 'export' })],
  ];
}
