export const schema = gql`
  "The wording of one kind of automatic text, in Liquid."
  type TextTemplate {
    name: String!
    label: String!
    group: String!
    wording: String!
    edited: Boolean!
    "The wording filled in with the sample values."
    example: String!
    placeholders: [TemplatePlaceholder!]!
  }

  type TemplatePlaceholder {
    name: String!
    sample: String!
  }

  "Either the problem that saving would be refused for, or the rest."
  type WordingPreview {
    problem: String
    text: String
    segments: Int
    encoding: String
    "The characters that force the dearer encoding."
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
