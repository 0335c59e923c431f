import { useMutation } from '@redwoodjs/web'
import type { TypedDocumentNode } from '@redwoodjs/web'
import { toast } from '@redwoodjs/web/toast'

import { describeError } from 'src/lib/errors'

export interface Action<Data, Variables> {
  /** For buttons: a failure becomes a toast, and the result is then undefined. */
  run: (variables?: Variables) => Promise<Data | undefined>
  /** For forms and confirmations: a failure is thrown, for them to show in place. */
  submit: (variables?: Variables) => Promise<Data>
  loading: boolean
}

/** A mutation after which every query on the screen is fetched again. */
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
