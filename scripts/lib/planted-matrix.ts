// A made-up experiment, in which a few of the disrupted genes regulate many others.
import { Random } from '../../src/model/random';

export interface Design {
  genes: number;
  disrupted: number;
  /** How many genes each regulator acts on. The regulators are the first genes. */
  targets: number[];
  /** The standard deviation of a value where nothing happens. */
  noise: number;
  /** How many of the last genes have a third of their values missing. */
  sparse: number;
  seed: number;
}

export interface Planted {
  genes: string[];
  /** The gene's role, which is its first regulator's number from 1; 0 for a regulator, and -1 for none. */
  roles: number[];
  /** A row for each gene and a column for each disrupted one; NaN where missing. */
  values: number[][];
  effects: { regulator: number; gene: number; sign: number }[];
}

export function plant(design: Design): Planted {
  const random = new Random(design.seed);
  const normal = (): number =>
    Math.sqrt(-2 * Math.log(1 - random.next())) * Math.cos(2 * Math.PI * random.next());
  const digits = `${design.genes}`.length;
  const genes = Array.from({ length: design.genes }, (_, i) => `G${`${i + 1}`.padStart(digits, '0')}`);
  const values = genes.map(() => Array.from({ length: design.disrupted }, () => design.noise * normal()));
  const roles = genes.map((_, i): number => (i < design.targets.length ? 0 : -1));
  const effects = chooseEffects(design, random);
  for (const { regulator, gene, sign } of effects) {
    values[gene][regulator] = sign * (2.5 + 4 * random.next());
    if (roles[gene] < 0) roles[gene] = regulator + 1;
  }
  for (const row of values.slice(design.genes - design.sparse))
    row.fill(NaN, Math.floor((2 * row.length) / 3));
  return { genes, roles, values, effects };
}

/** Most of a regulator's targets are its own, some are the next one's too, and most move the same way. */
function chooseEffects({ genes, targets, sparse }: Design, random: Random): Planted['effects'] {
  const free = Array.from({ length: genes - sparse - targets.length }, (_, i) => i + targets.length);
  random.shuffle(free);
  let start = 0;
  return targets.flatMap((count, regulator) => {
    const chosen = free.slice(start, start + count);
    start += Math.floor(0.8 * count);
    const usual = regulator % 2 === 0 ? 1 : -1;
    return chosen.map((gene) => ({ regulator, gene, sign: random.next() < 0.8 ? usual : -usual }));
  });
}

/** The lines of a CSV file, with two decimals. */
export function matrixLines({ genes, values }: Pick<Planted, 'genes' | 'values'>): string[] {
  const rows = values.map((row, i) => [
    genes[i],
    ...row.map((value) => (Number.isNaN(value) ? 'NA' : value.toFixed(2))),
  ]);
  return [['gene', ...genes.slice(0, values[0].length)], ...rows].map((cells) => cells.join(','));
}
