import assert from 'node:assert/strict';
import { layout, readGraph, toSvg } from '../../src/index';
import { startsRightToLeft, visualPieces } from '../../src/render/text/bidi';

const shown = (line: string) =>
  visualPieces(line, startsRightToLeft(line))
    .map(({ text }) => text)
    .filter((text) => text !== ' ');
const svg = (label: string) => toSvg(layout(readGraph(`digraph { a [shape=box, label=${label}] }`)));

describe('right-to-left text', () => {
  const CASES: [string, string, string[]][] = [
    ['keeps the order of a number', 'אב 19.90 גד', ['גד', '19.90', 'אב']],
    ['keeps the order of a time', 'אב 10:45', ['10:45', 'אב']],
    ['starts on the right', 'אב API גד', ['גד', 'API', 'אב']],
    ['mirrors brackets', 'אב (1)', ['(', '1', ')', 'אב']],
    ['runs within a Latin line', 'a אב 12 גד b', ['a ', 'גד', '12', 'אב', ' b']],
    ['leaves no Arabic digits for a shaper to turn round', 'سعر ١٩', ['١', '٩', 'سعر']],
    ['takes an emoji for no letter', '😀 אב!', ['!', 'אב', '😀']],
    ['follows a direction mark', '\u200fa!', ['!', 'a', '\u200f']],
  ];
  for (const [title, line, pieces] of CASES) it(title, () => assert.deepEqual(shown(line), pieces));

  it('has its direction in SVG, where the start of such a line is its right end', () => {
    assert.match(svg('"אב!\\l"'), /<text[^>]* direction="rtl" text-anchor="end"[^>]*>אב!</);
    assert.doesNotMatch(svg('"a אב"'), /direction/);
  });

  it('orders runs of several fonts', () => {
    const texts = [...svg('<אב<b>גד</b>12>').matchAll(/<text x="([\d.]+)"[^>]*>([^<]*)/g)];
    assert.deepEqual(
      texts.sort((a, b) => +a[1] - +b[1]).map((match) => match[2]),
      ['12', 'גד', 'אב'],
    );
  });
});
