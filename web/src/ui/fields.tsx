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
  type LabelProps,
  Select,
  type SelectProps,
  Switch,
  Textarea,
  type TextareaProps,
} from './controls'

interface RegisterProps {
  name: string
  required?: boolean
  validation?: RegisterOptions
}

export type FieldProps<Props> = Omit<Props, 'error' | 'onChange' | 'onBlur' | 'value'> &
  RegisterProps

/** Registers a control with the surrounding `Form`. */
function useRegisteredProps<Props extends RegisterProps>(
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
  <Input {...useRegisteredProps(props)} />
)

export const NumberField = (props: FieldProps<InputProps>): JSX.Element => (
  <Input type="number" {...useRegisteredProps(props, AS_NUMBER)} />
)

export const TextareaField = (props: FieldProps<TextareaProps>): JSX.Element => (
  <Textarea {...useRegisteredProps(props)} />
)

/** Submits a number if the options' values are numbers. */
export function SelectField(props: FieldProps<SelectProps>): JSX.Element {
  const numeric = props.options.some(({ value }) => typeof value === 'number')
  return <Select {...useRegisteredProps(props, numeric ? AS_NUMBER : undefined)} />
}

export const CheckboxField = (props: FieldProps<InputProps>): JSX.Element => (
  <Checkbox {...useRegisteredProps(props)} />
)

export const SwitchField = (props: FieldProps<InputProps>): JSX.Element => (
  <Switch {...useRegisteredProps(props)} />
)

interface CustomFieldProps<Value>
  extends Omit<LabelProps, 'error'>,
    Omit<RegisterProps, 'required'> {
  children: (value: Value, onChange: (value: Value) => void) => ReactNode
}

/** Turns any editor that has a value and an `onChange` into a form field. */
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
