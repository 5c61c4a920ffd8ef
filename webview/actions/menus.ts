// Which actions each menu and bar offers.
import type { Point } from '../../src/model/geometry';
import type { Preview } from '../preview';
import type { Action, Sections } from './action';
import { clusterToggle } from './clusters';
import * as explore from '../explore/actions';
import * as lens from '../lens/actions';
import * as clipboard from './clipboard';
import * as editing from './editing';
import * as structure from './structure';
import * as viewing from './viewing';

function available(sections: Sections): Sections {
  return sections.map((actions) => actions.filter((action) => !action.disabled));
}

/** `at` is a free place for a new node, and `link` is the one under the pointer. */
export function contextMenu(preview: Preview, { at, link }: { at?: Point; link?: string }): Sections {
  const links: Action[] = link
    ? [
        {
          label: 'Open Link',
          icon: 'link-external',
          run: () => preview.channel.post({ type: 'openLink', link }),
        },
      ]
    : [];
  if (preview.selection.size === 0) {
    return [
      links,
      [
        editing.addNode(preview, at),
        clipboard.paste(preview, at),
        editing.selectAll(preview),
        editing.selectPlaced(preview),
      ],
      lens.forGraph(preview),
      viewing.tidying(preview),
      [explore.find(preview), viewing.fit(preview), viewing.showSource(preview)],
    ];
  }
  const toggle = clusterToggle(preview, preview.selection.nodes.at(0)?.data);
  return available([
    links,
    toggle ? [toggle] : [],
    ...explore.exploring(preview),
    lens.forSelection(preview),
    [
      editing.editSelectedLabel(preview),
      editing.style(preview),
      editing.connect(preview),
      structure.reverse(preview),
      structure.moveEnd(preview, 'source'),
      structure.moveEnd(preview, 'target'),
      ...(at ? [editing.addNode(preview, at)] : []),
    ],
    [
      clipboard.cut(preview),
      clipboard.copy(preview),
      ...(at ? [clipboard.paste(preview, at)] : []),
      clipboard.duplicate(preview),
    ],
    [structure.group(preview), structure.ungroup(preview), structure.moveToGroup(preview)],
    [
      editing.pin(preview),
      ...editing.spreading(preview, 'align'),
      ...editing.spreading(preview, 'distribute'),
    ],
    [...editing.ordering(preview, 'y'), ...editing.ordering(preview, 'x')],
    editing.ruleRemovals(preview),
    [
      editing.release(preview),
      editing.straighten(preview),
      editing.layOutSelection(preview),
      editing.remove(preview),
    ],
  ]);
}

export function selectionBar(preview: Preview): Sections {
  if (preview.selection.size === 0) return [];
  return available([
    [
      editing.editSelectedLabel(preview),
      editing.style(preview),
      editing.connect(preview),
      structure.reverse(preview),
      ...(preview.selection.nodes.length > 1 ? [structure.group(preview)] : []),
      structure.ungroup(preview),
      editing.pin(preview),
    ],
    explore.tracingInBrief(preview),
    lens.forSelection(preview),
    [
      ...editing.spreading(preview, 'align'),
      ...editing.spreading(preview, 'distribute'),
      ...editing.ordering(preview, 'y').slice(0, 1),
      ...editing.ordering(preview, 'x').slice(0, 1),
    ],
    [
      editing.release(preview),
      editing.straighten(preview),
      editing.layOutSelection(preview),
      editing.remove(preview),
    ],
  ]);
}

/** It also holds whatever a narrow toolbar has no room for. */
export function moreMenu(preview: Preview): Sections {
  return [
    [
      editing.addNode(preview),
      clipboard.paste(preview),
      editing.selectAll(preview),
      editing.selectPlaced(preview),
    ],
    [editing.layOutSelection(preview), ...viewing.tidying(preview)],
    lens.forGraph(preview),
    [viewing.zoomIn(preview), viewing.zoomOut(preview), viewing.actualSize(preview)],
    viewing.history(preview),
    [explore.find(preview), explore.toggleMinimap(preview), explore.showKeys()],
    [viewing.showSource(preview)],
  ];
}
