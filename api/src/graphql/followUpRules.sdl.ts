export const schema = gql`
  type FollowUpStep {
    "Counted from the text before."
    afterDays: Int!
    wording: String!
  }

  input FollowUpStepInput {
    afterDays: Int!
    wording: String!
  }

  type FollowUpRule {
    "Null in the suggestion for a new rule."
    id: String
    name: String!
    enabled: Boolean!
    "Empty matches every title."
    titleKeywords: [String!]!
    "False waits for the agent's approval."
    automatic: Boolean!
    minMinutes: Int!
    maxMinutes: Int!
    wording: String!
    laterSteps: [FollowUpStep!]!
  }

  input FollowUpRuleInput {
    name: String!
    enabled: Boolean!
    titleKeywords: [String!]!
    automatic: Boolean!
    minMinutes: Int!
    maxMinutes: Int!
    wording: String!
    laterSteps: [FollowUpStepInput!]!
  }

  type CrmState {
    name: String!
    connected: Boolean!
  }

  type CrmAnswer {
    crm: String!
    found: Boolean!
    name: String
    phone: String
    problem: String
  }

  type CompanyDomains {
    "Taken from the agents' own addresses."
    inferredDomains: [String!]!
    listedDomains: [String!]!
  }

  type Query {
    "The caller's own, in the order they are tried."
    followUpRules: [FollowUpRule!]! @requireAuth
    suggestedFollowUpRule: FollowUpRule! @requireAuth
    previewFollowUp(wording: String!): WordingPreview! @requireAuth
    crms: [CrmState!]! @requireAuth(roles: ["admin"])
    companyDomains: CompanyDomains! @requireAuth(roles: ["admin"])
  }

  type Mutation {
    "Without an id it adds one."
    saveFollowUpRule(id: String, input: FollowUpRuleInput!): FollowUpRule! @requireAuth
    deleteFollowUpRule(id: String!): Boolean! @requireAuth
    "Looks up an email address in each connected CRM, and stores nothing."
    tryCrms(email: String!): [CrmAnswer!]! @requireAuth(roles: ["admin"])
    setCompanyDomains(domains: [String!]!): CompanyDomains! @requireAuth(roles: ["admin"])
  }
`
