import { oneOf } from '../search-params.js';
import { readPreference, savePreference } from '../session/preferences.js';

export const THEMES = ['system', 'light', 'dark'] as const;
export type Theme = (typeof THEMES)[number];

export function savedTheme(): Theme {
  return oneOf(THEMES, readPreference('theme')) ?? 'system';
}

export function applyTheme(theme: Theme) {
  document.documentElement.dataset.theme = theme;
  savePreference('theme', theme);
}
