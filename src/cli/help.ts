import { EDGE_STYLES, STYLES } from '../model/style';
import { DEFAULT_SCALE, EXPORT_FORMATS, EXPORT_THEMES } from '../protocol/export';
import { formatNames, INPUT_FORMATS } from './arguments';
import { SUBCOMMANDS_HELP } from './subcommands';

export const HELP = `Usage: graphwright INPUT [-o OUTPUT] [options]
       graphwright INPUT... [--out-dir FOLDER] [options]

Draws ${formatNames('and')} graphs. A hand arrangement in INPUT.layout.json is honoured.

An INPUT is a file, a folder with all graphs in and below it, or - for standard input.
One file goes to standard output. Several files, a folder, and a file that is watched
go beside their sources: deps.dot becomes deps.svg.

Input and output
  -o, --output FILE    the file to write, or to replace; its extension gives the format
  --out-dir FOLDER     write into this folder, with the subfolders of the input
  --format F           ${EXPORT_FORMATS.join(', ')} (default: svg)
  --input-format F     ${INPUT_FORMATS.join(', ')}: what standard input holds (default: the text decides)
  --graph N            which graph of a file that holds several, from 1
  --watch              export again whenever an input changes, until interrupted
  --force              also replace files that are not our own exports; never an input
  --check              write nothing; fail if an export is missing or out of date, or an input is bad

Picture
  --theme T            ${EXPORT_THEMES.join(', ')} (default: light)
  --scale N            PNG: pixels for each point (default: ${DEFAULT_SCALE})
  --paper P            PDF: fit, for one page as large as the picture, or a SIZE to print
                       the finished picture on (default: auto, the pages of --page, else fit)

Layout
  --style S            ${STYLES.join(', ')}
                       (default: the file decides)
  --edges E            ${EDGE_STYLES.join(', ')}
  --seed N             another seed may give another picture; the same seed never does
  --packing P          rows, polyomino: how components are put together
  --aspect-ratio R     the width over the height to pack components to
  --page SIZE          pack components onto pages
  --model FILE         a model for the auto style, from npm run train
  --no-sidecar         ignore the hand arrangement

  -h, --help
  --version

A SIZE is A3, A4, A5, letter or legal, each also with -landscape, or WIDTHxHEIGHT in points.

Other commands
${SUBCOMMANDS_HELP}

Examples
  graphwright deps.dot -o deps.png --scale 3 --theme transparent
  graphwright deps.dot -o deps.pdf --paper A4
  terraform graph | graphwright - -o plan.svg
  graphwright docs --out-dir site/graphs --watch

Exit status: 0; 1 if an input is bad or a write or check fails,
with file:line:column: cause; 2 for wrong usage.
`;
