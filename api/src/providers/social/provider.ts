export const NETWORKS = ['facebook', 'instagram', 'x', 'linkedin'] as const
export type Network = (typeof NETWORKS)[number]

export interface Tokens {
  accessToken: string
  refreshToken: string | null
  expiresAt: Date | null
  /** When the access ends for good, unless its owner consents again. */
  reconnectBy: Date | null
}

/** A Page or profile that the person who consented may post to. */
export interface Destination {
  externalId: string
  name: string
  tokens: Tokens
}

export interface Consent {
  redirectUri: string
  /** For PKCE, where the network uses it. */
  verifier: string
}

export interface Access {
  externalId: string
  accessToken: string
}

export interface Content {
  text: string
  altText: string
  /** JPEG. Meta fetches the address; the others take the bytes. */
  images: { url: string; bytes: Buffer }[]
}

/** A post whose images the network holds, and which is not public yet. */
export interface Staged {
  text: string
  altText: string
  mediaIds: string[]
  /** Epoch milliseconds. */
  stagedAt: number
}

export interface Published {
  /** Null when the network confirms the post without naming it. */
  externalId: string | null
  url: string | null
  httpStatus: number
}

export interface Search {
  /** When the call whose answer was lost began. */
  since: Date
  /** Posts known to be other ones, however alike they read. */
  otherIds: string[]
  /** Whether it would still be right to publish it now. */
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
  /** The length as the network counts it. */
  measure(text: string): Promise<number>
  /** What the network would refuse, apart from the length. */
  objectTo?(text: string): string | null

  consentUrl(state: string, consent: Consent): string
  destinations(code: string, consent: Consent): Promise<Destination[]>
  refresh?(refreshToken: string): Promise<Tokens>
  /** A harmless read, which fails as posting would if the token is dead. */
  checkAccess(access: Access): Promise<unknown>

  /** Uploads the images and returns their ids. Safe to repeat. */
  stage(access: Access, content: Content): Promise<string[]>
  readiness?(access: Access, staged: Staged): Promise<'ready' | 'processing' | 'lost'>
  /** `repeated` means that an earlier call may have published it. */
  publish(access: Access, staged: Staged, repeated: boolean): Promise<Published>
  find(access: Access, staged: Staged, search: Search): Promise<Published | 'absent' | 'unsure'>
  /** Also succeeds when the post is already gone. */
  remove(access: Access, externalId: string): Promise<void>
}
