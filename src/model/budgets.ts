// How much work each phase may do. Effort is counted and never timed, so the same input gives the same picture.
// The unit is the step: one turn of the phase's innermost loop, which looks at one node, segment, cell or pair.

export const BUDGET = {
  cycleSearch: 1e6,
  /** Only a heap of thousands of boxes takes more to part exactly. */
  exactOverlapRemoval: 30e6,

  // The layered style. `size` counts nodes and edges.
  /** Earlier layers are a start that needs little more. */
  ranking: (size: number, isWarm: boolean): number =>
    isWarm ? 1e6 + 50 * size : Math.min(1e6 + 600 * size, 1e7 + 80 * size),
  /** What takes a second or two, and what still feels instant. */
  ordering: 80e6,
  orderingInstant: 2e6,
  /** The search is worth an instant where a round over all nodes takes no more than this. */
  orderingRound: 3e5,
  orderingOfSmall: (vertices: number): number => 2e4 + 60 * vertices ** 2,
  /** What a large graph gets for each node and link, and for each dummy node times the dummy nodes per node. */
  orderingPerItem: 120,
  orderingPerDummy: 1000,
  sourceOrder: (ordering: number): number => 1e5 + ordering / 100,
  coordinates: (size: number): number => 2e4 + 25 * size,
  coordinatesOfDummies: 6e5,
  partingCurves: 2e6,

  // The other styles.
  siblingOrder: 4e5,
  multilevel: 3e5,
  springEmbedder: 4e5,
  organicTries: 9e5,
  untangling: 3e6,
  stressDescent: 2.5e6,
  majorization: 4e6,
  annealing: 150e6,
  annealingPerNode: 1.2e5,
  insertion: 4e6,
  ringSifting: 40e6,
  ringPolishing: 100e6,
  ringPolishingPerNode: 6e4,
  gathering: 1e6,

  // Routing, for a frame of a drag and for a final picture. When this is spent, edges take no more notice of each other.
  visibilityRouting: { frame: 2e4, final: 25e6 },
  curvedRouting: { frame: 3e4, final: 25e6 },
  orthogonalRouting: { frame: 2e4, final: 25e6 },
  /** Beyond this, edges are drawn straight. */
  hurriedRouting: 80e6,
  /** Rounds after the first only polish, so they get less. */
  curvePolishing: 4e6,
  orthogonalPolishing: 3e6,
  /** Where each edge gets less, its window is kept small. */
  orthogonalPerEdge: 5000,

  /** For better routes after an edit. Among many edges, one crossing less does not show. */
  rerouting: (edges: number): number => Math.max(6e5, 6e6 * Math.min(1, 200 / edges)),

  labelRoom: 60e6,
  /** For all searches on one board, and for all widths of board that are tried. */
  packingSearch: 200e6,
  packingWidths: 1.2e6,
} as const;

/** What counts as more than one step. */
export const STEPS = {
  segmentInField: 2,
  reinsertionMove: 100,
  reroutedSegment: 300,
  solverVariable: 400,
  itemInOrganicTry: 1000,
} as const;
