import { type TypedDocumentNode, useMutation } from '@redwoodjs/web'
import { toast } from '@redwoodjs/web/toast'

import { describeError } from 'src/lib/errors'

interface Action<Data, Variables> {
  /** Use this for buttons. It shows an error as a toast and then returns undefined. */
  run: (variables?: Variables) => Promise<Data | undefined>
  /** Use this for forms and confirmations. It throws an error, for them to show in place. */
  submit: (variables?: Variables) => Promise<Data>
  loading: boolean
}

/** Wraps a mutation, and by default refetches every query on the screen after it. */
export function useAction<Data, Variables extends Record<string, unknown>>(
  mutation: TypedDocumentNode<Data, Variables>,
  { success, refetch = true }: { success?: string; refetch?: boolean } = {}
): Action<Data, Variables> {
  const [mutate, { loading }] = useMutation(mutation, { refetchQueries: refetch ? 'active' : [] })

  async function submit(variables?: Variables): Promise<Data> {
    const { data } = await mutate({ variables })
    if (success) toast.success(success)
    return data as Data
  }

  const run = (variables?: Variables): Promise<Data | undefined> =>
    submit(variables).catch((error) => void toast.error(describeError(error).message))

  return { run, submit, loading }
}
