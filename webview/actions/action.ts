/** Something that the user can ask for, as it stands now. Buttons, menus and keys all show and run these. */
export interface Action {
  label: string;
  /** A codicon, or one of our own icons. */
  icon?: string;
  keys?: string;
  /** A few words beside the label in a menu. */
  detail?: string;
  disabled?: boolean;
  /** Set for one of several choices. */
  checked?: boolean;
  run(): void;
}

/** Lines divide the sections of a menu, and an empty section is left out. */
export type Sections = Action[][];
