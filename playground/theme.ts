import { byId } from './dom.js';

/** The page follows the system until this button is used. */
export function addThemeButton(): void {
  const { dataset } = document.documentElement;
  byId('theme', 'button').onclick = () => {
    const isDark = dataset.theme ? dataset.theme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
    dataset.theme = isDark ? 'light' : 'dark';
  };
}
