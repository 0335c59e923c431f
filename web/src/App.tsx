import type { ReactNode } from 'react'

import { FatalErrorBoundary, RedwoodProvider } from '@redwoodjs/web'
import { RedwoodApolloProvider } from '@redwoodjs/web/apollo'

import { ServedAnswers } from 'src/components/booking/ServedAnswers'
import { LastingQueries } from 'src/components/LastingQueries'
import { apolloConfig } from 'src/lib/apolloConfig'
import FatalErrorPage from 'src/pages/FatalErrorPage'

import { AuthProvider } from './auth'

import './index.css'

const App = ({ children }: { children?: ReactNode }): JSX.Element => (
  <FatalErrorBoundary page={FatalErrorPage}>
    <RedwoodProvider titleTemplate="%PageTitle | %AppTitle">
      <AuthProvider>
        <RedwoodApolloProvider graphQLClientConfig={apolloConfig}>
          <LastingQueries>
            <ServedAnswers>{children}</ServedAnswers>
          </LastingQueries>
        </RedwoodApolloProvider>
      </AuthProvider>
    </RedwoodProvider>
  </FatalErrorBoundary>
)

export default App
