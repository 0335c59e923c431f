const HomePage = (): null => null

export default HomePage
