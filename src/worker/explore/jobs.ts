import { readGraphText } from '../../formats/read';
import { InputError } from '../../model/source';
import { encode } from '../../protocol/encoded';
import type { ExploredText, ExploreJobs } from '../../protocol/explore';
import type { Source } from '../../protocol/snapshot';
import { JobFailure } from '../../protocol/worker';
import { textOf } from '../reader';
import { Atlas } from './atlas';
import { detailsOf } from './attributes';
import { search } from './search';
import { TextShift } from './text-shift';

interface Survey {
  stamp: string;
  graphIndex: number;
  /** Of the last text that could be read, as the picture is. */
  atlas: Atlas;
  /** There is one while the present text has an error. */
  shift?: TextShift;
}

export function exploreJobs(): ExploreJobs {
  let last: Survey | undefined;
  const survey = (text: ExploredText): Survey =>
    last?.stamp === text.stamp ? last : (last = surveyOf(text, last));
  return {
    answerQuestion({ text, question }) {
      const { atlas } = survey(text);
      return question.kind === 'search'
        ? encode(search(atlas.graph, question.query))
        : encode(detailsOf(atlas.element(question.element)?.attributes));
    },
    locateElements({ text, elements }) {
      const { atlas, shift } = survey(text);
      const ranges = elements.flatMap((element) => atlas.element(element)?.range ?? []);
      return ranges.flatMap((range) => (shift ? (shift.toPresent(range) ?? []) : range));
    },
    findMentioned({ text, offset }) {
      const { atlas, shift } = survey(text);
      const place = shift ? shift.toEarlier(offset) : offset;
      return place === undefined ? { elements: [], groups: [] } : atlas.mentionedAt(place);
    },
  };
}

function surveyOf({ source, stamp, fallback }: ExploredText, last: Survey | undefined): Survey {
  const { graphIndex } = source;
  const known = last?.graphIndex === graphIndex ? last.atlas : undefined;
  const text = unlessFaulty(() => textOf(source)) ?? '';
  const present = known?.text === text ? known : unlessFaulty(() => atlasOf(source, text));
  if (present) return { stamp, graphIndex, atlas: present };
  const atlas = known ?? (fallback && unlessFaulty(() => atlasOf(fallback, textOf(fallback))));
  if (!atlas) throw new JobFailure('input', 'The text has an error.');
  return { stamp, graphIndex, atlas, shift: new TextShift(atlas.text, text) };
}

function atlasOf({ fileName, graphIndex }: Source, text: string): Atlas {
  return new Atlas(text, readGraphText(text, fileName, { graphIndex }));
}

function unlessFaulty<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
