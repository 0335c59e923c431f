import { type ReactNode, useRef } from 'react'

import clsx from 'clsx'

import {
  type DefaultValues,
  type FieldValues,
  Form as RedwoodForm,
  type Path,
  useForm,
  type UseFormReturn,
  useFormState,
} from '@redwoodjs/forms'

import { describeError, listFieldPaths } from 'src/lib/errors'

import { Button, type ButtonProps } from './Button'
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
