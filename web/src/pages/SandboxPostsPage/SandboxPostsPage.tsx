const SandboxPostsPage = (): null => null

export default SandboxPostsPage
