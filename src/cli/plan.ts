// Which files a call reads, and where their exports go.
import { readdirSync, statSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { areNamesakes, exportName, isSourceName, stemOf } from '../files/export-names';
import { findFiles } from '../files/find';
import { readBytes } from '../files/load';
import { isSourceGraph } from '../files/sources';
import { contentTestOf, formatOfFileName, isGraphFileName } from '../formats/file-names';
import { append } from '../model/lists';
import { STANDARD_INPUT, type Job } from './arguments';
import { stampOf } from './disk';

export interface Item {
  input: string;
  /** Absent for standard output. */
  output?: string;
}

export interface OutputPlan {
  items: Item[];
  /** The folders that could not be searched. */
  failures: { path: string; error: unknown }[];
}

/** The command chooses the names of the outputs, rather than the user. */
export function isBatch({ inputs, output, outputFolder, watch }: Job): boolean {
  if (output !== undefined || inputs[0] === STANDARD_INPUT) return false;
  return outputFolder !== undefined || watch || inputs.length > 1 || isFolder(inputs[0]);
}

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** It remembers which files hold a graph, so that planning again reads only those that changed. */
export class Planner {
  private readonly verdicts = new Map<string, { stamp: string; isSource: boolean }>();

  constructor(private readonly job: Job) {}

  plan(): OutputPlan {
    const { inputs, output, outputFolder, check } = this.job;
    if (check && !isBatch(this.job) && output === undefined && inputs[0] !== STANDARD_INPUT)
      return { items: [this.withExportBeside(inputs[0])], failures: [] };
    if (!isBatch(this.job)) return { items: [{ input: inputs[0], output }], failures: [] };
    const failures: OutputPlan['failures'] = [];
    const search = (folder: string): string[] =>
      findFiles(
        folder,
        (path) => this.isSource(path),
        (path, error) => failures.push({ path, error }),
      );
    const found = new Map<string, { input: string; folder: string }>();
    for (const given of inputs.filter((input) => !isCompanion(input))) {
      const root = isFolder(given) ? given : dirname(given);
      for (const input of root === given ? search(given) : [given]) {
        const folder = outputFolder ? join(outputFolder, relative(root, dirname(input))) : dirname(input);
        if (!found.has(resolve(input))) found.set(resolve(input), { input, folder });
      }
    }
    return { items: this.withNames([...found.values()]), failures };
  }

  /** One file alone need not have an export. */
  private withExportBeside(input: string): Item {
    const [{ output = '' }] = this.withNames([{ input, folder: dirname(input) }]);
    return { input, output: stampOf(output) ? output : undefined };
  }

  /** Namesakes keep their extensions, in this run and in one that has only one of them. */
  private withNames(files: { input: string; folder: string }[]): Item[] {
    const keyOf = (folder: string, name: string): string => resolve(folder, stemOf(name).toLowerCase());
    const names = new Map<string, string[]>();
    for (const { input, folder } of files) append(names, keyOf(folder, basename(input)), basename(input));
    const neighbours = new Map<string, string[]>();
    for (const folder of new Set(files.map(({ input }) => resolve(dirname(input)))))
      for (const name of namesIn(folder)) append(neighbours, keyOf(folder, name), name);
    return files.map(({ input, folder }) => {
      const [name, home] = [basename(input), dirname(input)];
      const hasNamesake =
        names.get(keyOf(folder, name))?.some((other) => other !== name) ||
        neighbours
          .get(keyOf(home, name))
          ?.some((other) => areNamesakes(name, other) && this.isSource(join(home, other)));
      const { graphIndex, format } = this.job;
      return {
        input,
        output: join(folder, exportName(hasNamesake ? name : stemOf(name), graphIndex, format)),
      };
    });
  }

  private isSource(path: string): boolean {
    if (!isSourceName(basename(path))) return false;
    const stamp = stampOf(path);
    const known = this.verdicts.get(path);
    const isSource = known?.stamp === stamp ? known.isSource : stamp !== '' && holdsSource(path);
    this.verdicts.set(path, { stamp, isSource });
    return isSource;
  }
}

/** A pattern such as `*.json` also matches sidecars and constraints files. */
function isCompanion(path: string): boolean {
  return formatOfFileName(path) !== undefined && !isGraphFileName(path);
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

/** A file that is a graph by its name is taken even if it cannot be read, so that the reason is told. */
function holdsSource(path: string): boolean {
  try {
    return isSourceGraph(readBytes(path), path);
  } catch {
    return !contentTestOf(path);
  }
}
