import { useState } from 'react'

import { useApolloClient } from '@apollo/client'

import { toast } from '@redwoodjs/web/toast'

import { getErrorReason } from 'src/lib/errors'
import { uploadFile } from 'src/lib/http'

interface Uploader {
  /** Sends the file as the request body, and shows any error as a toast. */
  upload(path: string, file: File): Promise<void>
  busy: boolean
}

export function useUpload(): Uploader {
  const client = useApolloClient()
  const [busy, setBusy] = useState(false)

  async function upload(path: string, file: File): Promise<void> {
    setBusy(true)
    try {
      await uploadFile('POST', path, file)
      await client.refetchQueries({ include: 'active' })
    } catch (error) {
      toast.error(getErrorReason(error))
    } finally {
      setBusy(false)
    }
  }
  return { upload, busy }
}
