/** @file Light or dark: the system's choice, until the user makes one. */

import { useEffect, useState } from './preact.js';
import { recall, remember } from './remembered.js';

const prefersDark = matchMedia('(prefers-color-scheme: dark)');

/** @returns {['light' | 'dark', () => void]} the theme, and what switches it */
export function useTheme() {
  const [isSystemDark, setSystemDark] = useState(prefersDark.matches);
  const [chosen, choose] = useState(() => recall('theme'));
  useEffect(() => { prefersDark.onchange = ({ matches }) => setSystemDark(matches); }, []);
  const theme = chosen === 'dark' || (chosen !== 'light' && isSystemDark) ? 'dark' : 'light';
  // Set while rendering, since the canvases read their colours from the style sheet in their own effects.
  if (document.documentElement.dataset.theme !== theme) document.documentElement.dataset.theme = theme;
  return [theme, () => {
    const other = theme === 'dark' ? 'light' : 'dark';
    choose(other);
    remember('theme', other);
  }];
}
