import { COMMAND_KEY, IS_MAC } from '../platform';
import { openDialog } from '../ui/dialog';
import { element } from '../ui/dom';

/** What keys do, and the keys, with spaces between alternatives. */
const SECTIONS: Record<string, [what: string, keys: string][]> = {
  Walk: [
    ['Next or previous node of the file', '] ['],
    ['Neighbour in a direction', `${COMMAND_KEY}+Arrow`],
    ['Next or previous edge', 'E Shift+E'],
    ['Walk along the edge', 'W'],
    ['Walk back', 'B'],
    ['Stay selected while walking on', 'S'],
    ['Select all, or all that is traced', `${COMMAND_KEY}+A`],
    ['Menu', 'Shift+F10'],
  ],
  Explore: [
    ['Find', `${COMMAND_KEY}+F`],
    ['Next or previous match', 'F3 Shift+F3'],
    ['Select all matches', `${IS_MAC ? 'Option' : 'Alt'}+Enter`],
    ['Trace upstream or downstream', 'U D'],
    ['Trace the path between two nodes', 'T'],
    ['Focus on the selection', 'O'],
    ['Fold or unfold the group', 'X'],
    ['Show attributes', 'I'],
    ['Go to source', 'F12'],
    ['End trace, search, selection, focus', 'Esc'],
  ],
  View: [
    ['Pan, with no node selected', 'Arrow'],
    ['Zoom in or out', '+ -'],
    ['Fit to window', 'F'],
    ['Actual size', '1'],
    ['Minimap', 'M'],
  ],
  Edit: [
    ['Move, or move far', 'Arrow Shift+Arrow'],
    ['Pin', 'P'],
    ['Release to the automatic layout', 'R'],
    ['Straighten an edge', 'L'],
    ['Add a node', 'N'],
    ['Connect two nodes', 'C'],
    ['Edit the label', 'F2'],
    ['Style', 'Y'],
    ['Group or ungroup', 'G Shift+G'],
    ['Move to a group', 'J'],
    ['Reverse an edge', 'V'],
    ['End or start the edge at the node', 'H Shift+H'],
    ['Next direction', 'Shift+D'],
    ['Copy or cut', `${COMMAND_KEY}+C ${COMMAND_KEY}+X`],
    ['Paste or duplicate', `${COMMAND_KEY}+V ${COMMAND_KEY}+D`],
    ['Delete', 'Delete'],
    ['Undo or redo', `${COMMAND_KEY}+Z ${IS_MAC ? 'Shift+Cmd+Z' : 'Ctrl+Y'}`],
  ],
};

export function openKeysHelp(): void {
  const sections = Object.entries(SECTIONS).map(([title, rows]) => {
    const cells = rows.map(([what, keys]) => {
      const caps = keys.split(' ').map((key) => element('kbd', '', key));
      return element('div', '', element('dt', '', what), element('dd', '', ...caps));
    });
    return element('section', '', element('h2', '', title), element('dl', '', ...cells));
  });
  openDialog('Keyboard Shortcuts', 'keys-help', element('div', '', element('div', 'columns', ...sections)));
}
