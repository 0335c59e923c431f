const FollowUpRulesPage = (): null => null

export default FollowUpRulesPage
