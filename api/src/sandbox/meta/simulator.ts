import { defineSimulator } from '../kit/simulator'
import { addCommonRoutes, CLIENT, emptyNetwork, idOf } from '../social/network'

import {
  authorize,
  graphError,
  type GraphRoute,
  instagramIdOf,
  type MetaState,
  noSuchObject,
} from './graph'
import { addInstagram } from './instagram'
import { addLogin } from './login'
import { addPages } from './pages'

/** Simulates Facebook Pages and Instagram, which share the Graph API. */
export const metaSimulator = defineSimulator<MetaState>({
  name: 'meta',
  initialState: () => ({ ...emptyNetwork(), containers: {}, processingMs: 0 }),
  settings: ({ url }) => ({
    META_APP_ID: CLIENT.id,
    META_APP_SECRET: CLIENT.secret,
    META_API_URL: url,
    META_SITE_URL: url,
  }),
  errorBody(status) {
    if (status === 401) return graphError(190, 'Error validating access token.').body
    if (status === 429) return graphError(4, 'Application request limit reached.').body
    if (status >= 500) return graphError(2, 'An unexpected error has occurred.').body
    return graphError(100, 'Invalid parameter.').body
  },
  routes(app, context) {
    addCommonRoutes(app, context)
    addLogin(app, context)
    addPages(app, context)
    addInstagram(app, context)

    app.delete<GraphRoute>('/:version/:id', async (request) => {
      const { state } = context
      const post = state.posts.find(({ id }) => id === request.params.id)
      const scope = request.params.id.includes('_')
        ? 'pages_manage_posts'
        : 'instagram_manage_contents'
      const { holder } = authorize(state, request, scope)
      if (!post || ![idOf(holder), instagramIdOf(holder)].includes(post.authorId)) {
        throw noSuchObject()
      }
      state.posts = state.posts.filter((other) => other !== post)
      return { success: true }
    })
  },
})
