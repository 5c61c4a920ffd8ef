import { readGraphText } from '../../formats/read';
import { encode } from '../../protocol/encoded';
import type { ExploredText, ExploreJobs } from '../../protocol/explore';
import type { Source } from '../../protocol/snapshot';
import { JobFailure } from '../../protocol/worker';
import { catchInputError } from '../input-error';
import { textOf } from '../reader';
import { detailsOf } from '../../search/attributes';
import { search } from '../../search/search';
import { SourceMap } from './source-map';
import { TextShift } from './text-shift';

interface MappedText {
  stamp: string;
  graphIndex: number;
  /** Of the last text that could be read, as the picture is. */
  map: SourceMap;
  /** There is one while the present text has an error. */
  shift?: TextShift;
}

export function exploreJobs(): ExploreJobs {
  let last: MappedText | undefined;
  const mapped = (text: ExploredText): MappedText =>
    last?.stamp === text.stamp ? last : (last = mapText(text, last));
  return {
    answerQuestion({ text, question }) {
      const { map } = mapped(text);
      return question.kind === 'search'
        ? encode(search(map.graph, question.query))
        : encode(detailsOf(map.element(question.element)?.attributes));
    },
    locateElements({ text, elements }) {
      const { map, shift } = mapped(text);
      const ranges = elements.flatMap((element) => map.element(element)?.range ?? []);
      return ranges.flatMap((range) => (shift ? (shift.toPresent(range) ?? []) : range));
    },
    findMentioned({ text, offset }) {
      const { map, shift } = mapped(text);
      const place = shift ? shift.toEarlier(offset) : offset;
      return place === undefined ? { elements: [], groups: [] } : map.mentionedAt(place);
    },
  };
}

function mapText({ source, stamp, fallback }: ExploredText, last: MappedText | undefined): MappedText {
  const { graphIndex } = source;
  const known = last?.graphIndex === graphIndex ? last.map : undefined;
  const text = catchInputError(() => textOf(source)) ?? '';
  const present = known?.text === text ? known : catchInputError(() => sourceMapOf(source, text));
  if (present) return { stamp, graphIndex, map: present };
  const map = known ?? (fallback && catchInputError(() => sourceMapOf(fallback, textOf(fallback))));
  if (!map) throw new JobFailure('input', 'The text has an error.');
  return { stamp, graphIndex, map, shift: new TextShift(map.text, text) };
}

function sourceMapOf({ fileName, graphIndex }: Source, text: string): SourceMap {
  return new SourceMap(text, readGraphText(text, fileName, { graphIndex }));
}
