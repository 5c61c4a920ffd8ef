export interface Example {
  /** Its name in media/examples. */
  file: string;
  title: string;
  shows: string;
}

export const EXAMPLES: readonly Example[] = [
  { file: 'shop.dot', title: 'First Graph', shows: 'The services of a shop, to type in and drag' },
  {
    file: 'warehouse.dot',
    title: 'Layered',
    shows: 'A flow of data, with groups to fold and attributes to style by',
  },
  { file: 'airline.dot', title: 'Orthogonal', shows: 'The tables of a database' },
  { file: 'flavours.dot', title: 'Organic', shows: 'A network with communities' },
  { file: 'trails.dot', title: 'Stress', shows: 'A map made from walking times alone' },
  { file: 'backbone.dot', title: 'Circular', shows: 'The rings of a fibre network' },
  { file: 'orchestra.dot', title: 'Tree', shows: 'The families of instruments' },
  { file: 'metro.dot', title: 'Keep Positions', shows: 'A metro map, placed by its file' },
  {
    file: 'factory.json',
    title: 'Automatic',
    shows: 'A flow, a tree, a mesh and a ring, each in a style that suits it',
  },
  { file: 'pond.dot', title: 'Constraints', shows: 'A food web in bands, with every arrow pointing up' },
  { file: 'pathway.dot', title: 'Compartments', shows: 'A signal that crosses the parts of a cell' },
  { file: 'knockouts.csv', title: 'Matrix', shows: 'A generated experiment, to build a network from' },
  { file: 'review.dot', title: 'State Machine', shows: 'Labelled edges, and a loop' },
  { file: 'library.dot', title: 'Records', shows: 'Edges that end at a field' },
  { file: 'compiler.graphml', title: 'GraphML', shows: 'The phases of a compiler, in groups' },
  { file: 'borders.json', title: 'JSON', shows: 'Countries that share a border, as nodes and links' },
];
