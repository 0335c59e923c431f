import type { ReactNode } from 'react'

import { FatalErrorBoundary, RedwoodProvider } from '@redwoodjs/web'
import { RedwoodApolloProvider } from '@redwoodjs/web/apollo'

import { PreloadedQueries } from 'src/components/showings/booking/PreloadedQueries'
import { apolloConfig } from 'src/lib/apolloConfig'
import { OutageProvider } from 'src/lib/OutageProvider'
import FatalErrorPage from 'src/pages/FatalErrorPage'

import { AuthProvider } from './auth'

import './index.css'

const App = ({ children }: { children?: ReactNode }): JSX.Element => (
  <FatalErrorBoundary page={FatalErrorPage}>
    <RedwoodProvider titleTemplate="%PageTitle | %AppTitle">
      <AuthProvider>
        <RedwoodApolloProvider graphQLClientConfig={apolloConfig}>
          <OutageProvider>
            <PreloadedQueries>{children}</PreloadedQueries>
          </OutageProvider>
        </RedwoodApolloProvider>
      </AuthProvider>
    </RedwoodProvider>
  </FatalErrorBoundary>
)

export default App
