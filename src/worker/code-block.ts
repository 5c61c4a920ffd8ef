// Draws a fenced block of a Markdown file, as SVG that can stand in a page beside others.
import { counted } from '../analysis/network/wording';
import { loadImages } from '../files/images';
import { readGraphText } from '../formats/read';
import { layout } from '../layout/layout';
import type { Drawing } from '../model/drawing';
import { InputError } from '../model/source';
import type { CodeBlock, CodeBlockPicture, ThemeKind } from '../protocol/markdown';
import type { Theme } from '../render/marks';
import { backdropMarks, paletteFor, sceneOf, type Layer } from '../render/scene';
import { writeSvg } from '../render/svg';
import { DARK, LIGHT } from '../render/theme';
import type { Task } from './task';

/** The extension host copies a preview's whole page several times in one turn. */
const MAX_SVG_LENGTH = 800_000;
const MAX_ELEMENTS = 3000;
const MAX_PROBLEMS = 5;
const TOO_LARGE =
  'This picture is too large for the Markdown preview. Put the graph in a .dot file and preview that.';
/** The text column of a preview is wider than it is high. */
const ASPECT_RATIO = 2;

const THEMES: Record<ThemeKind, Theme> = {
  light: LIGHT,
  dark: DARK,
  contrastLight: { background: '#ffffff', foreground: '#000000', highContrast: true },
  contrastDark: { background: '#000000', foreground: '#ffffff', highContrast: true },
};

export function drawCodeBlock(block: CodeBlock, task: Task): CodeBlockPicture {
  try {
    return draw(block, task);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const errors = [error, ...error.others].slice(0, MAX_PROBLEMS);
    return { problems: errors.map(({ line, message }) => ({ severity: 'error', line, message })) };
  }
}

function draw({ text, key, theme, folder, roots }: CodeBlock, { progress }: Task): CodeBlockPicture {
  const graph = readGraphText(text, 'block.dot');
  if (graph.nodes.length + graph.edges.length > MAX_ELEMENTS) throw new InputError(TOO_LARGE, 1, 1);
  loadImages(graph, { folder, roots });
  const svg = inlineSvg(layout(graph, { progress, aspectRatio: ASPECT_RATIO }), THEMES[theme], key);
  if (svg.length > MAX_SVG_LENGTH) throw new InputError(TOO_LARGE, 1, 1);
  const warnings = graph.problems.filter(({ severity }) => severity !== 'hint').slice(0, MAX_PROBLEMS);
  return { svg, problems: warnings.map(({ line, message }) => ({ severity: 'warning', line, message })) };
}

/**
 * It has no paper of its own, its ids start with the key, and it links only to the web. The author's text cannot
 * match these patterns, because quotes and angle brackets are escaped in it.
 */
function inlineSvg(drawing: Drawing, theme: Theme, key: string): string {
  const scene = sceneOf(drawing, theme);
  const backdrop: Layer = { role: 'backdrop', marks: backdropMarks(drawing, paletteFor(drawing, theme)) };
  const layers = [backdrop, ...scene.layers.filter(({ role }) => role !== 'backdrop')];
  // The author's ids and classes would meet those of the page.
  const unnamed = layers.map((layer) => ({ ...layer, names: undefined }));
  const svg = writeSvg({ ...scene, layers: unnamed, look: { sheet: scene.look?.sheet } });
  return svg
    .slice(svg.indexOf('<svg'))
    .replace('<svg', `<svg role="graphics-document" aria-label="${nameOf(drawing)}"`)
    .replace(/(<\w+Gradient id="| fill="url\(#)/g, `$1graphwright-${key}-`)
    .replace(/<a href="(?!https?:|mailto:)[^"]*"/gi, '<a');
}

function nameOf({ nodes, edges }: Drawing): string {
  return `Graph of ${counted(nodes.filter(({ group }) => !group).length, 'node')} and ${counted(edges.length, 'edge')}`;
}
