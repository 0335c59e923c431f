import {
  forwardRef,
  type InputHTMLAttributes,
  type ReactNode,
  type SelectHTMLAttributes,
  type TextareaHTMLAttributes,
  useId,
} from 'react'

import clsx from 'clsx'
import { ChevronDown } from 'lucide-react'

export interface LabelProps {
  label: string
  hint?: ReactNode
  error?: string
  /** Keeps the label for screen readers only. */
  hideLabel?: boolean
  className?: string
}

type NoteProps = Pick<LabelProps, 'hint' | 'error'>

export const FieldNote = ({ id, hint, error }: NoteProps & { id: string }): JSX.Element | null =>
  error || hint ? (
    <p
      key={error}
      id={`${id}-note`}
      role={error ? 'alert' : undefined}
      className={clsx('mt-1.5 text-xs', error ? 'font-medium text-red-700' : 'text-muted')}
    >
      {error || hint}
    </p>
  ) : null

export const FieldFrame = ({
  id,
  label,
  hideLabel,
  className,
  children,
  ...note
}: LabelProps & { id: string; children: ReactNode }): JSX.Element => (
  <div className={clsx('relative min-w-0', className)}>
    <label htmlFor={id} className={hideLabel ? 'sr-only' : 'mb-1.5 block font-medium'}>
      {label}
    </label>
    {children}
    <FieldNote id={id} {...note} />
  </div>
)

/** Splits a control's props into those of its frame and those of its element. */
function useLabelProps<Props extends LabelProps>({
  label,
  hint,
  error,
  hideLabel,
  className,
  ...rest
}: Props): [LabelProps & { id: string }, Omit<Props, keyof LabelProps>] {
  const id = useId()
  const aria = {
    id,
    'aria-invalid': Boolean(error),
    'aria-describedby': error || hint ? `${id}-note` : undefined,
  }
  return [
    { id, label, hint, error, hideLabel, className },
    { ...rest, ...aria },
  ]
}

export type InputProps = LabelProps & InputHTMLAttributes<HTMLInputElement>

export const Input = forwardRef<HTMLInputElement, InputProps>(function Input(props, ref) {
  const [frame, element] = useLabelProps(props)
  return (
    <FieldFrame {...frame}>
      <input ref={ref} className="control" {...element} />
    </FieldFrame>
  )
})

export type TextareaProps = LabelProps & TextareaHTMLAttributes<HTMLTextAreaElement>

export const Textarea = forwardRef<HTMLTextAreaElement, TextareaProps>(
  function Textarea(props, ref) {
    const [frame, element] = useLabelProps(props)
    return (
      <FieldFrame {...frame}>
        <textarea ref={ref} rows={4} className="control py-2" {...element} />
      </FieldFrame>
    )
  }
)

export type SelectProps = LabelProps &
  SelectHTMLAttributes<HTMLSelectElement> & {
    options: readonly { value: string | number; label: string }[]
  }

export const Select = forwardRef<HTMLSelectElement, SelectProps>(function Select(
  { options, ...props },
  ref
) {
  const [frame, element] = useLabelProps(props)
  return (
    <FieldFrame {...frame}>
      <div className="relative">
        <select ref={ref} className="control appearance-none truncate pr-7" {...element}>
          {options.map(({ value, label }) => (
            <option key={value} value={value}>
              {label}
            </option>
          ))}
        </select>
        <ChevronDown
          aria-hidden
          size={14}
          className="pointer-events-none absolute right-2.5 top-1/2 -translate-y-1/2 text-muted"
        />
      </div>
    </FieldFrame>
  )
})

const CheckboxFrame = ({
  id,
  label,
  hideLabel,
  className,
  children,
  ...note
}: LabelProps & { id: string; children: ReactNode }): JSX.Element => (
  <div className={clsx('relative flex items-start gap-2.5', className)}>
    {children}
    <div className="min-w-0 [&>p]:mt-0.5">
      <label htmlFor={id} className={hideLabel ? 'sr-only' : 'block font-medium'}>
        {label}
      </label>
      <FieldNote id={id} {...note} />
    </div>
  </div>
)

export const Checkbox = forwardRef<HTMLInputElement, InputProps>(function Checkbox(props, ref) {
  const [frame, element] = useLabelProps(props)
  return (
    <CheckboxFrame {...frame}>
      <input
        ref={ref}
        type="checkbox"
        className="mt-0.5 size-4 shrink-0 accent-accent-600"
        {...element}
      />
    </CheckboxFrame>
  )
})

export const Switch = forwardRef<HTMLInputElement, InputProps>(function Switch(props, ref) {
  const [frame, element] = useLabelProps(props)
  return (
    <CheckboxFrame {...frame}>
      <span className="relative flex shrink-0">
        <input
          ref={ref}
          type="checkbox"
          role="switch"
          className="peer h-5 w-9 shrink-0 cursor-pointer appearance-none rounded-full bg-stone-400 transition-colors checked:bg-accent-600 disabled:opacity-50"
          {...element}
        />
        <span className="pointer-events-none absolute left-0.5 top-0.5 size-4 rounded-full bg-white shadow transition-transform peer-checked:translate-x-4" />
      </span>
    </CheckboxFrame>
  )
})
