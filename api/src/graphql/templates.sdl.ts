export const schema = gql`
  "The Liquid template of one kind of automatic text."
  type TextTemplate {
    name: String!
    label: String!
    group: String!
    wording: String!
    edited: Boolean!
    "The template rendered with the sample values."
    example: String!
    placeholders: [TemplatePlaceholder!]!
  }

  type TemplatePlaceholder {
    name: String!
    sample: String!
  }

  "Holds either the problem that prevents saving, or the rendered text and its size."
  type WordingPreview {
    problem: String
    text: String
    segments: Int
    encoding: String
    "The characters that force the more expensive encoding."
    costlyCharacters: [String!]
  }

  type Query {
    textTemplates: [TextTemplate!]! @requireAuth
    templatePreview(name: String!, wording: String!): WordingPreview! @requireAuth
  }

  type Mutation {
    saveTemplate(name: String!, wording: String!): TextTemplate! @requireAuth
    resetTemplate(name: String!): TextTemplate! @requireAuth
  }
`
