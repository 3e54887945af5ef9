// The shortest whole agent for each framework.

export interface Framework {
  language: 'TypeScript' | 'Python';
  label: string;
  /** What the program needs besides our client, as a shell reads it. */
  packages: string[];
  code: string;
}

export const FRAMEWORKS: Record<string, Framework> = {};
