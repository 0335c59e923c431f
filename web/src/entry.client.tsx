import { createRoot } from 'react-dom/client'

import App from './App'
import Routes from './Routes'

createRoot(document.getElementById('redwood-app') as HTMLElement).render(
  <App>
    <Routes />
  </App>
)
