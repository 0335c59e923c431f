export const NETWORKS = ['facebook', 'instagram', 'x', 'linkedin'] as const
export type Network = (typeof NETWORKS)[number]

export interface Tokens {
  accessToken: string
  refreshToken: string | null
  expiresAt: Date | null
  /** Access expires at this time unless the owner authorizes us again. */
  reconnectBy: Date | null
}

/** Describes a Page or profile that the user may post to. */
export interface Destination {
  externalId: string
  name: string
  tokens: Tokens
}

export interface Consent {
  redirectUri: string
  /** This is the PKCE verifier, for networks that use one. */
  verifier: string
}

export interface Access {
  externalId: string
  accessToken: string
}

export interface Content {
  text: string
  altText: string
  /** The images are JPEGs. Meta fetches the URL, and the other networks take the bytes. */
  images: { url: string; bytes: Buffer }[]
}

/** Describes a post whose images are uploaded but that is not public yet. */
export interface Staged {
  text: string
  altText: string
  mediaIds: string[]
  /** The time is in epoch milliseconds. */
  stagedAt: number
}

export interface Published {
  /** This is null if the network confirms the post without returning its ID. */
  externalId: string | null
  url: string | null
  httpStatus: number
}

export interface Search {
  /** The call whose response was lost began at this time. */
  since: Date
  /** These are known to be other posts, even if their text is the same. */
  otherIds: string[]
  /** This is true if the post should still be published now. */
  stillWanted: boolean
}

export interface Limits {
  maxLength: number
  maxImages: number
  imageWidth: number
  imageHeight: number
  postsPerDay: number
}

/** Every method that calls the network throws only `ProviderError`s. */
export interface SocialProvider {
  label: string
  limits: Limits
  isSetUp(): boolean
  /** Returns the length as the network counts it. */
  measureLength(text: string): Promise<number>
  /** Returns a reason other than length why the network would reject the text, or null. */
  findTextProblem?(text: string): string | null

  authorizationUrl(state: string, oauth: Consent): string
  listDestinations(code: string, oauth: Consent): Promise<Destination[]>
  refresh?(refreshToken: string): Promise<Tokens>
  /** Makes a read-only call that fails if the token is invalid. */
  checkAccess(access: Access): Promise<unknown>

  /** Uploads the images and returns their IDs. It is safe to repeat. */
  stage(access: Access, content: Content): Promise<string[]>
  checkUpload?(access: Access, staged: Staged): Promise<'ready' | 'processing' | 'lost'>
  /** `repeated` means that an earlier call may have published it. */
  publish(access: Access, staged: Staged, repeated: boolean): Promise<Published>
  find(access: Access, staged: Staged, search: Search): Promise<Published | 'absent' | 'unsure'>
  /** Also succeeds when the post is already gone. */
  remove(access: Access, externalId: string): Promise<void>
}
