export interface BriefingOptions {
  /**
   * The run that will be told. One run in ten is not told a given lesson, to measure its effect.
   * With `null` every lesson is given, and nothing is measured.
   *
   * @default the client's `run`
   */
  run?: string | null | undefined;

  /**
   * Only lessons about these tools, each named as a call's `target`.
   *
   * @default all
   * @example ['github/create_issue', 'files/*']
   */
  tools?: readonly string[] | undefined;

  /**
   * The most lessons to give, up to 50.
   *
   * @default 10
   */
  limit?: number | undefined;

  /**
   * The longest to wait for the service, in milliseconds.
   *
   * @default the client's `timeoutMs`
   */
  timeoutMs?: number | undefined;
}

export interface Lesson {
  id: string;
  /** `null` for a lesson that an operator wrote or imported. */
  group_id: string | null;
  /** A tool, an endpoint, or a command such as `npm install`. */
  subject: string | null;
  /** The `target` of the calls that it is about. */
  tool: string | null;
  /** @example '`npm install` failed in 14 of 20 runs. Adding `--legacy-peer-deps` worked in 11 of 12.' */
  line: string;
  runs_failed: number;
  runs_tried: number;
}

/** What earlier runs learned. It holds no reported text that an operator has not approved. */
export interface Briefing {
  /** Markdown for a system prompt. Empty if there are no lessons. */
  text: string;
  lessons: Lesson[];
  /** By `target`: the text to put after that tool's description. */
  tools: Record<string, string>;
}
