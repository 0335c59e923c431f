import { useState } from 'react'

import { useApolloClient } from '@apollo/client'

import { toast } from '@redwoodjs/web/toast'

import { describeError } from 'src/lib/errors'
import { request } from 'src/lib/http'

interface Uploader {
  /** Sends the file as the request's body. A refusal becomes a toast. */
  upload(path: string, file: File): Promise<void>
  busy: boolean
}

export function useUpload(): Uploader {
  const client = useApolloClient()
  const [busy, setBusy] = useState(false)

  async function upload(path: string, file: File): Promise<void> {
    setBusy(true)
    try {
      const headers = { 'auth-provider': 'dbAuth', 'content-type': 'application/octet-stream' }
      await request(path, { method: 'POST', headers, body: file })
      await client.refetchQueries({ include: 'active' })
    } catch (error) {
      const { reason, message } = describeError(error)
      toast.error(reason ?? message)
    } finally {
      setBusy(false)
    }
  }
  return { upload, busy }
}
