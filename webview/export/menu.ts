import { mapFormats } from '../../src/formats/formats';
import { EXPORT_FORMATS, type ExportFormat } from '../../src/protocol/export';
import type { Action, Sections } from '../actions/action';
import { sending } from '../actions/viewing';
import type { Preview } from '../preview';

const EXPORTS: Record<ExportFormat, { menuLabel: string; icon: string }> = {
  svg: { menuLabel: 'SVG', icon: 'file-media' },
  png: { menuLabel: 'PNG', icon: 'file-media' },
  pdf: { menuLabel: 'PDF', icon: 'file-pdf' },
  html: { menuLabel: 'Interactive HTML', icon: 'globe' },
  drawio: { menuLabel: 'draw.io', icon: 'type-hierarchy' },
  ...mapFormats((format) => format.export),
};

export function exportMenu(preview: Preview): Sections {
  const action = (label: string, icon: string, run: () => void): Action => ({
    label,
    icon,
    disabled: !preview.scene.drawing,
    run,
  });
  return [
    [action('Copy as Image', 'copy', () => preview.channel.post({ type: 'copyImage' }))],
    EXPORT_FORMATS.map((format) =>
      action(
        `Export as ${EXPORTS[format].menuLabel}`,
        EXPORTS[format].icon,
        sending(preview, { type: 'export', format }),
      ),
    ),
    [action('Export with Options…', 'gear', () => preview.channel.post({ type: 'export' }))],
  ];
}
