// The five tabs, and how each follows what the host has sent.
import type { Overlap } from '../../src/analysis/network/overlap';
import type { Findings, InsightsState } from '../../src/protocol/insights';
import { element, setText, textButton } from '../ui/dom';
import { post } from './host';
import { Page, toolButton } from './page';
import { chancePlot, distributionPlot } from './plots';

export interface InsightsData {
  state: InsightsState;
  findings: Findings;
  /** With the ids of the findings that it was worked out for. */
  overlap?: { result: Overlap; ids: string[] };
}

export interface LivePage {
  page: Page;
  update(known: InsightsData): void;
}

const NOTES = {
  degrees: 'Rows select nodes in the preview. Parallel edges each count, and a loop counts twice.',
  categories: 'A row selects its nodes. The row without a name has those that lack the attribute.',
  directed: 'Sources are the nodes with arcs out.',
  distribution: 'A row selects the nodes that it counts. A power law shows as a straight line.',
  hubs: 'A row selects the largest component. Directions are ignored, and an isolated node is no component.',
  overlap: 'In the random graphs every node keeps its degrees. Loops and parallel edges are left out.',
};

export function createPages(): LivePage[] {
  return [degreesPage(), categoriesPage(), distributionPage(), hubsPage(), overlapPage()];
}

function degreesPage(): LivePage {
  const page = new Page('degrees', 'Degrees');
  const filter = Object.assign(element('input', ''), {
    type: 'text',
    placeholder: 'Filter',
    ariaLabel: 'Filter the nodes',
    spellcheck: false,
  });
  filter.addEventListener('input', () => page.grid.filter(filter.value));
  page.addControls(filter);
  return {
    page,
    update: ({ findings: { tables, ids } }) =>
      tables.degrees && page.showTable(tables.degrees, ids, NOTES.degrees),
  };
}

function categoriesPage(): LivePage {
  const page = new Page('categories', 'Categories');
  const picker = Object.assign(element('select', ''), { ariaLabel: 'Category attribute' });
  picker.addEventListener('change', () => post({ type: 'chooseCategory', category: picker.value }));
  const choose = (): void => post({ type: 'chooseFile', role: 'attributes' });
  const tableButton = toolButton('table', 'Attribute Table…', choose);
  page.addControls(picker, tableButton);
  const advice = element('p', '');
  const button = textButton('primary', 'Choose Attribute Table…', choose);
  const update = ({ findings, state }: InsightsData): void => {
    const { categories, category, tables, ids } = findings;
    fillPicker(picker, categories, category);
    setLabel(tableButton, state.attributesName ?? 'Attribute Table…');
    const isDirected = (tables.categories?.columns.length ?? 0) > 3;
    if (tables.categories)
      return page.showTable(
        tables.categories,
        ids,
        `${NOTES.categories} ${isDirected ? NOTES.directed : ''}`,
      );
    const lead =
      categories.length > 0 ? 'Choose an attribute above, or take' : 'The nodes have no attributes. Take';
    advice.textContent = `${lead} categories from a CSV or TSV table whose first column has the ids of the nodes.`;
    page.showInstead(advice, button);
  };
  return { page, update };
}

function fillPicker(picker: HTMLSelectElement, names: string[], chosen: string | undefined): void {
  const prompt = Object.assign(new Option('Attribute…', ''), { hidden: true });
  picker.replaceChildren(prompt, ...names.map((name) => new Option(name, name)));
  picker.value = chosen ?? '';
  picker.hidden = names.length === 0;
}

function setLabel(button: HTMLButtonElement, text: string): void {
  (button.lastElementChild as Element).textContent = text;
}

function distributionPage(): LivePage {
  const page = new Page('distribution', 'Distribution');
  page.addControls(element('span', 'caption', 'Nodes by degree, on log-log axes'));
  const update = ({ findings: { tables, ids } }: InsightsData): void => {
    if (!tables.distribution) return;
    page.showTable(tables.distribution, ids, NOTES.distribution);
    page.chart.show(distributionPlot(tables.distribution, (degree) => page.grid.choose(degree)));
  };
  return { page, update };
}

function hubsPage(): LivePage {
  const page = new Page('hubs', 'Hubs');
  page.addControls(element('span', 'caption', 'Sizes of components after removing the hubs'));
  return {
    page,
    update: ({ findings: { tables, ids } }) => tables.hubs && page.showTable(tables.hubs, ids, NOTES.hubs),
  };
}

function overlapPage(): LivePage {
  const page = new Page('overlap', 'Overlap');
  const choose = (): void => post({ type: 'chooseFile', role: 'reference' });
  const referenceButton = toolButton('git-compare', 'Reference…', choose);
  page.addControls(referenceButton);
  const advice = Object.assign(element('p', ''), { role: 'status' });
  const button = textButton('primary', 'Choose Reference Graph…', choose);
  const progress = Object.assign(element('progress', ''), { ariaLabel: 'Random graphs' });
  const update = ({ state: { comparison }, overlap }: InsightsData): void => {
    if (comparison.kind !== 'none') setLabel(referenceButton, comparison.reference);
    if (comparison.kind === 'done' && overlap) {
      page.showTable(overlap.result.table, overlap.ids, NOTES.overlap);
      return page.chart.show(chancePlot(overlap.result));
    }
    if (comparison.kind === 'working') progress.value = comparison.fraction;
    setText(advice, adviceOn(comparison));
    page.showInstead(advice, comparison.kind === 'working' ? progress : button);
  };
  return { page, update };
}

function adviceOn(comparison: InsightsState['comparison']): string {
  if (comparison.kind === 'working') return `Comparing random graphs with ${comparison.reference}…`;
  if (comparison.kind === 'failed')
    return `Cannot compare with ${comparison.reference}. ${comparison.problem}`;
  return 'Count the edges that this graph shares with a reference, against random graphs with the same degrees.';
}
