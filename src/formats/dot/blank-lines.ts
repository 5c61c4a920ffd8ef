// Graphviz leaves a label's first line uninitialised if it is empty, and may crash when it frees it.
// An export therefore puts a space there, in a spelling that reading takes out again.
import type { AttributeMap } from './attribute-map';

const FILLER = '&#32;';
const LABELS = ['label', 'xlabel', 'headlabel', 'taillabel'];

export function fillFirstLines(attributes: AttributeMap): AttributeMap {
  const isRecord = /^M?record$/.test(attributes.get('shape') ?? '');
  for (const name of LABELS) {
    const text = attributes.get(name);
    if (text === undefined || attributes.isHtml(name)) continue;
    attributes.set(name, isRecord && name === 'label' ? filledFields(text) : filled(text));
  }
  return attributes;
}

function filled(text: string): string {
  return /^(\\[nlr]|\n)/.test(text) ? FILLER + text : text;
}

/** Each field is a label of its own. */
function filledFields(text: string): string {
  return text.replace(/(?:^|[|{>])\s*(?=\\[nlr])|\\[^]/g, (match) =>
    match.startsWith('\\') ? match : match + FILLER,
  );
}

export function withoutFiller(text: string): string {
  return text.replace(/^&#32;(?=\\[nlr]|\n)/, '');
}
