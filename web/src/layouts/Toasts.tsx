import { Toaster } from '@redwoodjs/web/toast'

export const Toasts = (): JSX.Element => (
  <Toaster
    containerClassName="toasts"
    toastOptions={{
      className: '!rounded-xl !bg-ink !font-medium !text-white',
      success: { duration: 3000 },
      error: { duration: 8000 },
    }}
  />
)
