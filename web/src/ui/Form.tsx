import { type ReactNode, useId, useRef } from 'react'

import clsx from 'clsx'

import {
  type DefaultValues,
  type FieldValues,
  Form as RedwoodForm,
  get,
  type Path,
  type RegisterOptions,
  useController,
  useForm,
  useFormContext,
  type UseFormRegisterReturn,
  type UseFormReturn,
  useFormState,
} from '@redwoodjs/forms'

import { describeError, listFieldPaths } from 'src/lib/errors'

import { Button, type ButtonProps } from './Button'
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
import { Notice } from './Notice'

interface FormProps<Values extends FieldValues> {
  /** If it throws, the error is shown on the field that it names, or else above the form. */
  onSubmit: (values: Values) => unknown
  defaultValues?: DefaultValues<Values>
  /** Pass the result of `useForm` to watch, set or reset values from outside. */
  form?: UseFormReturn<Values>
  className?: string
  children: ReactNode
}

function FormError(): JSX.Element | null {
  const message = useFormState().errors.root?.message
  return message ? (
    <div
      ref={(element) => element?.scrollIntoView({ block: 'nearest' })}
      className="col-span-full scroll-my-24"
    >
      <Notice tone="danger">{message}</Notice>
    </div>
  ) : null
}

export function Form<Values extends FieldValues>({
  onSubmit,
  defaultValues,
  form,
  className,
  children,
}: FormProps<Values>): JSX.Element {
  const element = useRef<HTMLFormElement>(null)
  const ownForm = useForm<Values>({ defaultValues })
  const methods = form ?? ownForm

  async function submit(values: Values): Promise<void> {
    try {
      await onSubmit(values)
    } catch (error) {
      const { message, field, reason } = describeError(error)
      const name = listFieldPaths(field).find((path) => element.current?.elements.namedItem(path))
      if (name)
        methods.setError(
          name as Path<Values>,
          { message: reason ?? message },
          { shouldFocus: true }
        )
      else methods.setError('root', { message })
    }
  }

  return (
    <RedwoodForm<Values>
      ref={element}
      noValidate
      formMethods={methods}
      onSubmit={submit}
      className={clsx(className ?? 'space-y-4')}
    >
      <FormError />
      {children}
    </RedwoodForm>
  )
}

export function SubmitButton(props: ButtonProps): JSX.Element {
  const { isSubmitting } = useFormState()
  return <Button type="submit" variant="primary" loading={isSubmitting} {...props} />
}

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
