const AttentionPage = (): null => null

export default AttentionPage
