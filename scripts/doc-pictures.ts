// Draws docs/pictures/ and media/walkthrough/ from the examples.
// Usage: node scripts/run.mjs scripts/doc-pictures.ts
import fs from 'node:fs';
import path from 'node:path';
import { DARK, LIGHT } from '../src/render/theme';
import { constraintFigures } from './doc-pictures/constraints';
import { drawExample, STYLE_EXAMPLES } from './doc-pictures/examples';
import { figureOf, svgFile, type Figure } from './doc-pictures/figure';
import { walkthroughFigures } from './doc-pictures/walkthrough';
import { ROOT } from './lib/paths';

function write(folder: string, figures: Record<string, Figure>, suffix: string, paper?: string): void {
  fs.mkdirSync(path.join(ROOT, folder), { recursive: true });
  for (const [name, figure] of Object.entries(figures))
    fs.writeFileSync(path.join(ROOT, folder, `${name}${suffix}.svg`), svgFile(figure, paper));
}

const styleFigures = STYLE_EXAMPLES.map(({ style, file }) => [style, figureOf(drawExample(file), LIGHT)]);
write('docs/pictures', { ...Object.fromEntries(styleFigures), ...constraintFigures() }, '', LIGHT.background);
write('media/walkthrough', walkthroughFigures(LIGHT), '-light');
write('media/walkthrough', walkthroughFigures(DARK), '-dark');
