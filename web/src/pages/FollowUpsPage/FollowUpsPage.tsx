const FollowUpsPage = (): null => null

export default FollowUpsPage
