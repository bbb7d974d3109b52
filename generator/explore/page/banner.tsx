import type { JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { Target } from '../protocol';

interface Props {
  target: Target;
  isMenuOpen: boolean;
  onMenu: () => void;
}

function wordsFor({ kind, origin, allowsWrites }: Target): [name: string, detail: string] {
  if (kind === 'real') {
    return [
      'Real server',
      `${new URL(origin).host}, ${allowsWrites ? 'writes allowed' : 'read-only'}`,
    ];
  }
  return kind === 'simulator'
    ? ['Simulator', 'no real money']
    : ['Fake server', 'empty replies, no real money'];
}

/** Always in view, since it says whether the money is real. */
export function Banner({ target, isMenuOpen, onMenu }: Props): JSX.Element {
  const [theme, setTheme] = useState<'light' | 'dark'>();
  const [name, detail] = wordsFor(target);
  useLayoutEffect(() => {
    document.title = `${name}: API explorer`;
    document.documentElement.style.colorScheme = theme ?? '';
  }, [name, theme]);
  const toggle = (): void => {
    const isDark = theme ? theme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
    setTheme(isDark ? 'light' : 'dark');
  };
  return (
    <header class={`banner ${target.kind}`}>
      <a class="skip" href="#operation">
        Skip to the request
      </a>
      <button
        type="button"
        class="menu"
        aria-expanded={isMenuOpen}
        aria-controls="sidebar"
        onClick={onMenu}
      >
        Operations
      </button>
      <h1>
        <img src="icon.svg" alt="" width={22} height={22} /> API explorer
      </h1>
      <p class="target">
        <strong>{name}</strong> <span>{detail}</span>
      </p>
      <button type="button" aria-label="Switch between light and dark" onClick={toggle}>
        ◐
      </button>
    </header>
  );
}
