import { lazy, type PropsWithChildren, Suspense } from 'react'

type Layout = (props: PropsWithChildren) => JSX.Element

/** Keeps a layout out of the code that the public booking page has to load. */
function lazyLayout(load: () => Promise<{ default: Layout }>): Layout {
  const Loaded = lazy(load)
  return function LazyLayout({ children }) {
    return (
      <Suspense>
        <Loaded>{children}</Loaded>
      </Suspense>
    )
  }
}

export const AccountLayout = lazyLayout(() => import('./AccountLayout/AccountLayout'))
export const AppLayout = lazyLayout(() => import('./AppLayout/AppLayout'))
export const SandboxLayout = lazyLayout(() => import('./SandboxLayout/SandboxLayout'))
export const SettingsLayout = lazyLayout(() => import('./SettingsLayout/SettingsLayout'))
export const SystemLayout = lazyLayout(() => import('./SystemLayout/SystemLayout'))
