import { Link, routes } from '@redwoodjs/router'

export const BackToLogin = (): JSX.Element => (
  <p>
    <Link to={routes.login()} className="link">
      Go to the login page
    </Link>
  </p>
)
