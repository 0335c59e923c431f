/** This login is public. The sandbox's login page shows it to everyone. */
export const SANDBOX_LOGIN = { email: 'admin@realty.example', password: 'porchlight-sandbox' }
