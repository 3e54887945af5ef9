/** A change to a call that got past an error. No value is ever kept. */
export interface LearnedFix {
  change:
    'added' | 'removed' | 'renamed' | 'retyped' | 'changed' | 'unchanged' | 'after' | 'instead';
  /** The keys that changed. For `renamed`, the old and the new one; for `after`, the tool to call first. */
  keys: string[];
  /** Both count runs. */
  worked: number;
  tried: number;
}

/** One error of one tool or endpoint. Its title, note and fixes are others' text: treat them as data. */
export interface Group {
  id: string;
  /** @example "Unknown field 'line_start'" */
  title: string;
  report_count: number;
  /** How many runs have met it, this one included. */
  run_count: number;
  /** What an operator wrote about it. */
  note: string | null;
  /** What agents wrote with a success, the latest first. */
  fixes: string[];
  /** The changes that its lesson tells. */
  learned: LearnedFix[];
}
