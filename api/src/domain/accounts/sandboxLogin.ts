/** No secret: a sandbox's login page offers it to everyone. */
export const SANDBOX_LOGIN = { email: 'admin@realty.example', password: 'porchlight-sandbox' }
