import { defineSimulator } from '../simulator/defineSimulator'
import {
  addCommonRoutes,
  SOCIAL_OAUTH_CLIENT,
  createNetworkState,
  toAccountId,
} from '../social/network'

import {
  authorizeGraphRequest,
  graphError,
  type GraphRoute,
  toInstagramId,
  type MetaState,
  noSuchObjectError,
} from './graph'
import { addInstagramRoutes } from './instagram'
import { addMetaLoginRoutes } from './login'
import { addFacebookPageRoutes } from './pages'

/** Simulates Facebook Pages and Instagram, which share the Graph API. */
export const metaSimulator = defineSimulator<MetaState>({
  name: 'meta',
  initialState: () => ({ ...createNetworkState(), containers: {}, processingMs: 0 }),
  settings: ({ url }) => ({
    META_APP_ID: SOCIAL_OAUTH_CLIENT.id,
    META_APP_SECRET: SOCIAL_OAUTH_CLIENT.secret,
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
    addMetaLoginRoutes(app, context)
    addFacebookPageRoutes(app, context)
    addInstagramRoutes(app, context)

    app.delete<GraphRoute>('/:version/:id', async (request) => {
      const { state } = context
      const post = state.posts.find(({ id }) => id === request.params.id)
      const scope = request.params.id.includes('_')
        ? 'pages_manage_posts'
        : 'instagram_manage_contents'
      const { holder } = authorizeGraphRequest(state, request, scope)
      if (!post || ![toAccountId(holder), toInstagramId(holder)].includes(post.authorId)) {
        throw noSuchObjectError()
      }
      state.posts = state.posts.filter((other) => other !== post)
      return { success: true }
    })
  },
})
