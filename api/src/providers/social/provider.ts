export const NETWORKS = ['facebook', 'instagram', 'x', 'linkedin'] as const
export type Network = (typeof NETWORKS)[number]

export interface SocialTokens {
  accessToken: string
  refreshToken: string | null
  expiresAt: Date | null
  /** Access expires at this time unless the owner authorizes us again. */
  reconnectBy: Date | null
}

/** Describes a Page or profile that the user may post to. */
export interface SocialDestination {
  externalId: string
  name: string
  tokens: SocialTokens
}

export interface SocialOAuthParams {
  redirectUri: string
  /** This is the PKCE verifier, for networks that use one. */
  verifier: string
}

export interface SocialAccess {
  externalId: string
  accessToken: string
}

export interface PostContent {
  text: string
  altText: string
  /** The images are JPEGs. Meta fetches the URL, and the other networks take the bytes. */
  images: { url: string; bytes: Buffer }[]
}

/** Describes a post whose images are uploaded but that is not public yet. */
export interface StagedPost {
  text: string
  altText: string
  mediaIds: string[]
  /** The time is in epoch milliseconds. */
  stagedAt: number
}

export interface PublishedPost {
  /** This is null if the network confirms the post without returning its ID. */
  externalId: string | null
  url: string | null
  httpStatus: number
}

export interface PostSearch {
  /** The call whose response was lost began at this time. */
  since: Date
  /** These are known to be other posts, even if their text is the same. */
  otherIds: string[]
  /** This is true if the post should still be published now. */
  stillWanted: boolean
}

export interface NetworkLimits {
  maxLength: number
  maxImages: number
  imageWidth: number
  imageHeight: number
  postsPerDay: number
}

/** Every method that calls the network throws only `ProviderError`s. */
export interface SocialProvider {
  label: string
  limits: NetworkLimits
  isSetUp(): boolean
  /** Returns the length as the network counts it. */
  measureLength(text: string): Promise<number>
  /** Returns a reason other than length why the network would reject the text, or null. */
  findTextProblem?(text: string): string | null

  authorizationUrl(state: string, oauth: SocialOAuthParams): string
  listDestinations(code: string, oauth: SocialOAuthParams): Promise<SocialDestination[]>
  refresh?(refreshToken: string): Promise<SocialTokens>
  /** Makes a read-only call that fails if the token is invalid. */
  checkAccess(access: SocialAccess): Promise<unknown>

  /** Uploads the images and returns their IDs. It is safe to repeat. */
  stage(access: SocialAccess, content: PostContent): Promise<string[]>
  checkUpload?(access: SocialAccess, staged: StagedPost): Promise<'ready' | 'processing' | 'lost'>
  /** `repeated` means that an earlier call may have published it. */
  publish(access: SocialAccess, staged: StagedPost, repeated: boolean): Promise<PublishedPost>
  find(
    access: SocialAccess,
    staged: StagedPost,
    search: PostSearch
  ): Promise<PublishedPost | 'absent' | 'unsure'>
  /** Also succeeds when the post is already gone. */
  remove(access: SocialAccess, externalId: string): Promise<void>
}
