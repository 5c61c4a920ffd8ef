// What to export and how: from the settings, from a command's argument, or from a picker.
import { QuickPickItemKind, window, workspace, type QuickPickItem, type Uri } from 'vscode';
import { endingOf } from '../../../files/export-names';
import { mapFormats } from '../../../formats/formats';
import { isOneOf } from '../../../model/style';
import {
  DEFAULT_SCALE,
  EXPORT_FORMATS,
  EXPORT_THEMES,
  isPaper,
  isScale,
  PAPER_HELP,
  SCALE_HELP,
  type ExportFormat,
  type ExportOptions,
} from '../../../protocol/export';

export interface ExportRequest extends ExportOptions {
  format?: ExportFormat;
}

export interface ExportChoice extends ExportOptions {
  format: ExportFormat;
}

export const FORMAT_NAMES: Record<ExportFormat, string> = {
  svg: 'SVG',
  png: 'PNG',
  pdf: 'PDF',
  html: 'Interactive HTML',
  drawio: 'draw.io',
  ...mapFormats((format) => format.export.label),
};

interface Option {
  label: string;
  formats: string;
  isValid(value: unknown): boolean;
  help: string;
  /** The values on offer, with their names. */
  offers: [value: string | number, name: string][];
  /** Reads a value that is not on offer from what was typed. */
  parse?(text: string): string | number;
}

const PAPERS = ['A4', 'A4-landscape', 'A3', 'A3-landscape', 'letter', 'letter-landscape'];
const OPTIONS: Record<keyof ExportOptions, Option> = {
  theme: {
    label: 'Theme',
    formats: 'SVG, PNG, PDF and HTML',
    isValid: (value) => isOneOf(EXPORT_THEMES, value),
    help: `one of ${EXPORT_THEMES.join(', ')}`,
    offers: [
      ['light', 'Light'],
      ['dark', 'Dark'],
      ['transparent', 'Transparent'],
    ],
  },
  scale: {
    label: 'Scale',
    formats: 'PNG',
    isValid: isScale,
    help: SCALE_HELP,
    offers: [1, 2, 3, 4].map((scale) => [scale, `${scale}×`]),
    parse: Number,
  },
  paper: {
    label: 'Paper',
    formats: 'PDF',
    isValid: isPaper,
    help: PAPER_HELP,
    offers: [
      ['auto', 'As the preview shows'],
      ['fit', 'One page, as large as the picture'],
      ...PAPERS.map((paper): [string, string] => [paper, `Pages of ${paper.replace('-', ' ')}`]),
    ],
    parse: (text) => text.trim(),
  },
};
const OPTION_NAMES = Object.keys(OPTIONS) as (keyof ExportOptions)[];
const DEFAULTS: ExportOptions = { theme: 'light', scale: DEFAULT_SCALE, paper: 'auto' };

/** A value that the manifest does not allow counts as the default. The settings editor marks it. */
export function optionsFor(uri: Uri): ExportOptions {
  const settings = workspace.getConfiguration('graphwright.export', uri);
  const valid = OPTION_NAMES.filter((name) => OPTIONS[name].isValid(settings.get(name)));
  const options = { ...DEFAULTS, ...Object.fromEntries(valid.map((name) => [name, settings.get(name)])) };
  // A scale that nobody chose gives way to a resolution that the graph file states.
  const { globalValue, workspaceValue, workspaceFolderValue } = settings.inspect('scale') ?? {};
  if ((workspaceFolderValue ?? workspaceValue ?? globalValue) === undefined) delete options.scale;
  return options;
}

/** A command takes a format, or an object with a format and options. Menus pass other things, which ask for nothing. */
export function requestOf(argument: unknown): ExportRequest {
  if (isOneOf(EXPORT_FORMATS, argument)) return { format: argument };
  const fields = (argument ?? {}) as Record<string, unknown>;
  const rules = {
    ...OPTIONS,
    format: {
      isValid: (value: unknown) => isOneOf(EXPORT_FORMATS, value),
      help: `one of ${EXPORT_FORMATS.join(', ')}`,
    },
  };
  const given = Object.entries(rules).filter(([name]) => fields[name] !== undefined);
  for (const [name, { isValid, help }] of given) {
    if (!isValid(fields[name]))
      throw new Error(`The ${name} of an export must be ${help}, not ${JSON.stringify(fields[name])}.`);
  }
  return Object.fromEntries(given.map(([name]) => [name, fields[name]]));
}

/** Asks only if the request names no format. The choice has no options but those asked for or picked. */
export async function choose(
  request: ExportRequest,
  uri: Uri,
  placeHolder: string,
): Promise<ExportChoice | undefined> {
  const { format } = request;
  if (format) return { ...request, format };
  const picked = await window.showQuickPick(itemsFor({ ...DEFAULTS, ...optionsFor(uri), ...request }), {
    placeHolder,
    ...STAYING,
  });
  if (!picked) return undefined;
  const value = picked.option && (await pickValue(OPTIONS[picked.option]));
  const change = picked.option && value !== undefined ? { [picked.option]: value } : {};
  return choose({ ...request, ...change, format: picked.format }, uri, placeHolder);
}

/** Between two lists the focus goes back to the preview, which takes it late and would close the second. */
const STAYING = { ignoreFocusOut: true };

interface Item extends QuickPickItem {
  format?: ExportFormat;
  option?: keyof ExportOptions;
}

function itemsFor(options: ExportOptions): Item[] {
  return [
    ...EXPORT_FORMATS.map((format) => ({
      format,
      label: FORMAT_NAMES[format],
      description: `.${endingOf(format)}`,
    })),
    { label: 'options', kind: QuickPickItemKind.Separator },
    ...OPTION_NAMES.map((option) => {
      const { label, formats, offers } = OPTIONS[option];
      const name = offers.find(([value]) => value === options[option])?.[1] ?? options[option];
      return { option, label: `$(gear) ${label}: ${name}`, description: `for ${formats}` };
    }),
  ];
}

async function pickValue(option: Option): Promise<string | number | undefined> {
  const { label, offers, parse, isValid, help } = option;
  const items: (QuickPickItem & { value?: string | number })[] = [
    ...offers.map(([value, name]) => ({ label: name, value })),
    ...(parse ? [{ label: 'Other…' }] : []),
  ];
  const picked = await window.showQuickPick(items, { placeHolder: label, ...STAYING });
  if (!picked || picked.value !== undefined || !parse) return picked?.value;
  const text = await window.showInputBox({
    ...STAYING,
    prompt: `${label}: ${help}`,
    validateInput: (typed) => (isValid(parse(typed)) ? undefined : `Give ${help}.`),
  });
  return text === undefined ? undefined : parse(text);
}
