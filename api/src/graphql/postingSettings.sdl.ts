export const schema = gql`
  "The caller's settings. They apply to each account that the caller connected."
  type PostingSettings {
    automatic: Boolean!
    "Monday is 1 and Sunday 7."
    days: [Int!]!
    "Minutes after midnight in the caller's time zone."
    opensAt: Int!
    closesAt: Int!
    spacingMinutes: Int!
    dailyCap: Int!
    showBanner: Boolean!
    logoUrl: String
  }

  input PostingSettingsInput {
    automatic: Boolean!
    days: [Int!]!
    opensAt: Int!
    closesAt: Int!
    spacingMinutes: Int!
    dailyCap: Int!
    showBanner: Boolean!
  }

  type PostWording {
    variants: [String!]!
    edited: Boolean!
    placeholders: [String!]!
  }

  type PostWordingPreview {
    text: String!
    concerns: [WordingConcern!]!
  }

  type Query {
    postingSettings: PostingSettings! @requireAuth
    postWording(network: SocialNetwork!, event: PostEvent!): PostWording! @requireAuth
    previewPostWording(
      network: SocialNetwork!
      event: PostEvent!
      wording: String!
    ): PostWordingPreview! @requireAuth
  }

  type Mutation {
    updatePostingSettings(input: PostingSettingsInput!): PostingSettings! @requireAuth
    removePostingLogo: PostingSettings! @requireAuth
    "With no variants, the built-in ones apply again."
    savePostWording(network: SocialNetwork!, event: PostEvent!, variants: [String!]!): PostWording!
      @requireAuth
  }
`
