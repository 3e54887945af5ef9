import type { TextRule } from '../versions/norm-v2/text/rule.js';
import type { Traits } from '../versions/norm-v2/text/traits.js';
import { CueIndex } from './cue-index.js';

export interface Rule extends TextRule {
  /**
   * What a text must hold, in any case, for `find` to match. It spares other texts the search.
   * Widen it whenever `find` is widened. `CueIndex` says what it may be made of.
   */
  cue?: RegExp | undefined;
  /** True if it finds a value by the label before it. It then also reads `withPlainSpacing`. */
  byLabel?: boolean | undefined;
}

interface Cues {
  list: RegExp[];
  index?: CueIndex;
}

/** Building the index is slow, so it waits for a longer text than this. Most hook runs see none. */
const SHORT_CHARS = 32;
/** All bits set: without the index, every rule is tried. */
const EVERY_CUE = -1;

/** Rules in their order, and a quick way to pick those that could match a text. */
export class RuleSet {
  readonly all: readonly Rule[];
  /** Each rule's bit in the index, or 0 if it has no cue. */
  readonly #bits: number[];
  readonly #cues: Cues;

  /** A subset shares its `whole`'s index, which takes some milliseconds to build. */
  constructor(rules: readonly Rule[], whole?: RuleSet) {
    const list = [...new Set(rules.flatMap(({ cue }) => cue ?? []))];
    this.#cues = whole ? whole.#cues : { list };
    // Objects of one shape are quicker to read.
    this.all = rules.map(({ name, kind, cue, byLabel, when, find }) => ({
      name,
      kind,
      cue,
      byLabel,
      when,
      find,
    }));
    this.#bits = rules.map(({ cue }) => (cue ? 1 << this.#cues.list.indexOf(cue) : 0));
  }

  select(text: string, traits: Traits): Rule[] {
    if (text.length > SHORT_CHARS) this.#cues.index ??= new CueIndex(this.#cues.list);
    const present = this.#cues.index?.find(text) ?? EVERY_CUE;
    const selected: Rule[] = [];
    for (let at = 0; at < this.#bits.length; at++) {
      const bit = this.#bits[at]!;
      if ((present & bit) === bit && this.all[at]!.when(traits)) selected.push(this.all[at]!);
    }
    return selected;
  }
}
