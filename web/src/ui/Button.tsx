import type { AnchorHTMLAttributes, ButtonHTMLAttributes } from 'react'

import clsx from 'clsx'
import { Loader2, type LucideIcon } from 'lucide-react'

import { Link } from '@redwoodjs/router'

const VARIANTS = {
  primary: 'border-accent-700 bg-accent-600 text-white shadow-card hover:bg-accent-700',
  secondary: 'border-stone-300 bg-white text-ink shadow-card hover:bg-stone-50',
  ghost: 'border-transparent text-stone-700 hover:bg-stone-900/5',
  danger: 'border-red-200 bg-white text-red-700 shadow-card hover:bg-red-50',
}

const SIZES = { sm: 'min-h-8 px-2.5', md: 'min-h-10 px-3.5 sm:min-h-9' }

const SHAPE =
  'inline-flex shrink-0 items-center justify-center gap-1.5 rounded-lg border text-sm font-medium disabled:cursor-not-allowed disabled:opacity-50'

interface StyleProps {
  variant?: keyof typeof VARIANTS
  size?: keyof typeof SIZES
  icon?: LucideIcon
}

export interface ButtonProps extends StyleProps, ButtonHTMLAttributes<HTMLButtonElement> {
  loading?: boolean
}

export const Button = ({
  variant = 'secondary',
  size = 'md',
  icon: Icon,
  loading,
  disabled,
  className,
  children,
  ...rest
}: ButtonProps): JSX.Element => (
  <button
    type="button"
    disabled={disabled || loading}
    className={clsx(SHAPE, VARIANTS[variant], SIZES[size], className)}
    {...rest}
  >
    {loading && <Loader2 aria-hidden size={16} className="animate-spin" />}
    {!loading && Icon && <Icon aria-hidden size={16} />}
    {children}
  </button>
)

/** `to` is a page of this app; `href` is a download or another site. */
type LinkButtonProps = StyleProps & AnchorHTMLAttributes<HTMLAnchorElement> & { to?: string }

export function LinkButton({
  variant = 'secondary',
  size = 'md',
  icon: Icon,
  to,
  className,
  children,
  ...rest
}: LinkButtonProps): JSX.Element {
  const props = { className: clsx(SHAPE, VARIANTS[variant], SIZES[size], className), ...rest }
  const content = (
    <>
      {Icon && <Icon aria-hidden size={16} />}
      {children}
    </>
  )
  return to ? (
    <Link to={to} {...props}>
      {content}
    </Link>
  ) : (
    <a {...props}>{content}</a>
  )
}

interface IconButtonProps extends ButtonHTMLAttributes<HTMLButtonElement> {
  icon: LucideIcon
  label: string
}

export const IconButton = ({
  icon: Icon,
  label,
  className,
  ...rest
}: IconButtonProps): JSX.Element => (
  <button
    type="button"
    aria-label={label}
    title={label}
    className={clsx(SHAPE, VARIANTS.ghost, 'size-9', className)}
    {...rest}
  >
    <Icon aria-hidden size={16} />
  </button>
)
