export const schema = gql`
  type Mutation {
    "Emails a reset link. The answer is the same whether or not the address has an account."
    requestPasswordReset(email: String!): Boolean! @skipAuth
    "Ends every session, and returns the email address to log in with."
    resetPassword(token: String!, password: String!): String! @skipAuth
    "Ends every other session."
    changePassword(currentPassword: String!, password: String!): Boolean! @requireAuth
    "Changes the address that the caller logs in with, and ends any reset link."
    changeEmail(email: String!, currentPassword: String!): Agent! @requireAuth
    "Creates a reset link that an admin gives to the user."
    createPasswordResetLink(agentId: String!): String! @requireAuth(roles: ["admin"])
  }
`
