// The fonts of this machine. A file is read whole only when it may be of use.
import { create, type Font } from 'fontkit';
import { readdirSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, parse } from 'node:path';
import { append } from '../../model/lists';
import { faceNamesIn, type FaceNames } from './names';

export interface Face {
  font: Font;
  /** The whole file, which may hold other faces too. */
  bytes: Uint8Array;
  family: string;
  /** Its family is one width or weight of a typographic family, as Arial Narrow is of Arial. */
  isInWiderFamily: boolean;
  bold: boolean;
  italic: boolean;
}

interface FacePlace {
  path: string;
  index: number;
}

const FONT_FILE = /\.(ttf|otf|ttc|otc)$/i;
/** Files that cover many scripts, which are searched before the others. */
const BROAD = [
  /^(dejavusans|notosansregular|segoeui)$/,
  /^(notosans(cjk|sc|jp|kr)|sourcehansans|droidsansfallback|msyh|yugoth|malgun|hiraginosans|applesdgothic|wqy)/,
  /^(arialuni|seguisym|seguiemj|nirmala|applesymbols|notoemoji|symbola)/,
  /^notosans.*regular$/,
];

export function systemFontFolders(): string[] {
  const home = homedir();
  if (process.platform === 'darwin')
    return ['/System/Library/Fonts', '/Library/Fonts', join(home, 'Library/Fonts')];
  if (process.platform === 'win32') {
    return [
      join(process.env.WINDIR ?? 'C:\\Windows', 'Fonts'),
      join(home, 'AppData/Local/Microsoft/Windows/Fonts'),
    ];
  }
  return [
    '/usr/share/fonts',
    '/usr/local/share/fonts',
    join(home, '.local/share/fonts'),
    join(home, '.fonts'),
  ];
}

export class InstalledFonts {
  private readonly files: { path: string; key: string }[];
  private readonly families = new Map<string, Face[]>();
  private readonly places: Record<keyof FaceNames, Map<string, FacePlace[]>> = {
    family: new Map(),
    others: new Map(),
  };

  constructor(folders: readonly string[]) {
    this.files = folders.flatMap(fontFilesIn).map((path) => ({ path, key: keyOf(parse(path).name) }));
    for (const { path } of this.files) {
      faceNamesIn(path).forEach((names, index) => {
        for (const kind of ['family', 'others'] as const)
          for (const key of new Set(names[kind].map(keyOf))) append(this.places[kind], key, { path, index });
      });
    }
  }

  facesOf(family: string): Face[] {
    const key = keyOf(family);
    let faces = this.families.get(key);
    if (!faces) {
      const places = this.places.family.get(key) ?? this.places.others.get(key) ?? [];
      faces = [...new Set(places.map(({ path }) => path))].flatMap((path) =>
        openFaces(path, (index) => places.some((place) => place.path === path && place.index === index)),
      );
      this.families.set(key, faces);
    }
    return faces;
  }

  /** Faces that between them have as many of the characters as any installed font has. */
  facesCovering(codePoints: ReadonlySet<number>): Face[] {
    const wanted = new Set(codePoints);
    const rank = (key: string): number =>
      (BROAD.findIndex((pattern) => pattern.test(key)) + 1 || 99) * 100 + key.length;
    const found: Face[] = [];
    for (const { path } of this.files.toSorted((a, b) => rank(a.key) - rank(b.key))) {
      if (wanted.size === 0) break;
      for (const face of openFaces(path)) {
        const had = [...wanted].filter((code) => face.font.hasGlyphForCodePoint(code));
        for (const code of had) wanted.delete(code);
        if (had.length > 0) found.push(face);
      }
    }
    return found;
  }
}

function keyOf(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
}

function fontFilesIn(folder: string): string[] {
  try {
    const names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
    return names.flatMap((name) => (FONT_FILE.test(name) ? join(folder, name) : [])).sort();
  } catch {
    return [];
  }
}

/** A file that cannot be read holds no faces. */
function openFaces(path: string, isWanted: (index: number) => boolean = (): boolean => true): Face[] {
  try {
    const bytes = readFileSync(path);
    const file = create(bytes);
    const fonts = ('fonts' in file ? file.fonts : [file]).filter((_, index) => isWanted(index));
    return fonts.filter(isUsable).map((font) => {
      const style = font.subfamilyName ?? '';
      const [bold, italic] = [/bold|demi/i.test(style), /italic|oblique/i.test(style)];
      const family = font.familyName ?? '';
      const isInWiderFamily = (font.getName('preferredFamily', 'en') ?? family) !== family;
      return { font, bytes, family, isInWiderFamily, bold, italic };
    });
  } catch {
    return [];
  }
}

/** Neither export draws glyphs that are pictures, as those of most colour emoji fonts are. */
function isUsable(font: Font): boolean {
  const { tables } = (font as unknown as { directory: { tables: object } }).directory;
  const hasOutlines = ('glyf' in tables || 'CFF ' in tables) && !('sbix' in tables) && !('COLR' in tables);
  // Asking for a glyph reads the character map, so a damaged one throws here. LastResort has only placeholders.
  return (
    hasOutlines && !font.hasGlyphForCodePoint(0x10fff0) && !/^\.|lastresort/i.test(font.familyName ?? '.')
  );
}
