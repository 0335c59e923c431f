import { type ReactNode, useId } from 'react'

import {
  get,
  type RegisterOptions,
  useController,
  useFormContext,
  type UseFormRegisterReturn,
  useFormState,
} from '@redwoodjs/forms'

import {
  Checkbox,
  FieldNote,
  Input,
  type InputProps,
  type Labelled,
  Select,
  type SelectProps,
  Switch,
  Textarea,
  type TextareaProps,
} from './controls'

interface Bound {
  name: string
  required?: boolean
  validation?: RegisterOptions
}

export type FieldProps<Props> = Omit<Props, 'error' | 'onChange' | 'onBlur' | 'value'> & Bound

/** Joins a control to the surrounding `Form`. */
function useBound<Props extends Bound>(
  { validation, ...props }: Props,
  options?: RegisterOptions
): Omit<Props, 'validation'> & UseFormRegisterReturn & { error?: string } {
  const { name, required } = props
  const { register } = useFormContext()
  const { errors } = useFormState<Record<string, unknown>>({ name })
  const rules = { required: required && 'This is required.', ...options, ...validation }
  return {
    ...props,
    ...register(name, rules as RegisterOptions),
    error: get(errors, name)?.message,
  }
}

const AS_NUMBER = {
  setValueAs: (value: unknown): number | null =>
    value === '' || value === null || value === undefined ? null : Number(value),
}

export const TextField = (props: FieldProps<InputProps>): JSX.Element => (
  <Input {...useBound(props)} />
)

export const NumberField = (props: FieldProps<InputProps>): JSX.Element => (
  <Input type="number" {...useBound(props, AS_NUMBER)} />
)

export const TextareaField = (props: FieldProps<TextareaProps>): JSX.Element => (
  <Textarea {...useBound(props)} />
)

/** Gives a number when the options' values are numbers. */
export function SelectField(props: FieldProps<SelectProps>): JSX.Element {
  const numeric = props.options.some(({ value }) => typeof value === 'number')
  return <Select {...useBound(props, numeric ? AS_NUMBER : undefined)} />
}

export const CheckboxField = (props: FieldProps<InputProps>): JSX.Element => (
  <Checkbox {...useBound(props)} />
)

export const SwitchField = (props: FieldProps<InputProps>): JSX.Element => (
  <Switch {...useBound(props)} />
)

interface CustomFieldProps<Value> extends Omit<Labelled, 'error'>, Omit<Bound, 'required'> {
  children: (value: Value, onChange: (value: Value) => void) => ReactNode
}

/** Makes a form field of any editor that has a value and an `onChange`. */
export function CustomField<Value>({
  name,
  label,
  hideLabel,
  hint,
  validation,
  className,
  children,
}: CustomFieldProps<Value>): JSX.Element {
  const id = useId()
  const { field, fieldState } = useController({ name, rules: validation })
  return (
    <fieldset
      ref={field.ref}
      name={name}
      tabIndex={-1}
      aria-describedby={`${id}-note`}
      className={`relative min-w-0 focus-visible:outline-none ${className ?? ''}`}
    >
      <legend className={hideLabel ? 'sr-only' : 'mb-1.5 font-medium'}>{label}</legend>
      {children(field.value, field.onChange)}
      <FieldNote id={id} hint={hint} error={fieldState.error?.message} />
    </fieldset>
  )
}
