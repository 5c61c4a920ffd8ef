import { MarkdownPreview } from './markdown-preview';
import { createFile, replaceText } from './rig';

const TEXT = '```dot\ndigraph { first }\n```\n';

/** The page itself has the picture only if the preview has rendered again since that was drawn. */
const drawn = (label: string) => (html: string) => html.includes(`>${label}</text>`);

describe('a Markdown preview that is loaded again for its pictures', () => {
  const previews = {
    'has no way to take messages': {},
    'throws at a message': {
      postMessage: () => {
        throw new Error('not like this');
      },
    },
  };
  for (const [fault, provider] of Object.entries(previews)) {
    it(`follows typing if it ${fault}`, async () => {
      const uri = createFile('notes.md', TEXT);
      const preview = await MarkdownPreview.open(uri, () => provider);
      await preview.shows(drawn('first'));
      await replaceText(uri, 'first', 'second');
      await preview.shows(drawn('second'));
      await replaceText(uri, 'second', 'second ->');
      await preview.shows((html) => drawn('second')(html) && html.includes('Line 2: Expected a node'));
    });
  }

  it('is asked again if it drops the request', async () => {
    const provider = {};
    let renderings = 0;
    // The plug-in does not learn of a rendering that names no preview.
    const preview = await MarkdownPreview.open(createFile('notes.md', TEXT), () =>
      ++renderings === 2 ? undefined : provider,
    );
    await preview.shows(drawn('first'));
  });
});
