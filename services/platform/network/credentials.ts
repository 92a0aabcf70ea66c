export interface Credentials {
  user: string;
  password: string;
}

/** The user and password that an address holds, if any. */
export function credentialsIn({ username, password }: URL): Credentials | undefined {
  if (!username && !password) return undefined;
  return { user: decoded(username), password: decoded(password) };
}

export function basicAuthorization(credentials: Credentials): string {
  return `Basic ${encoded(credentials)}`;
}

/** The forms in which a server might repeat the password. */
export function secretsOf(credentials: Credentials | undefined): string[] {
  if (!credentials) return [];
  return [credentials.password, encodeURIComponent(credentials.password), encoded(credentials)];
}

function encoded({ user, password }: Credentials): string {
  return Buffer.from(`${user}:${password}`).toString('base64');
}

/** A percent sign that starts no escape stands for itself. */
function decoded(text: string): string {
  return text.replace(/(%[\da-f]{2})+/gi, (run) =>
    Buffer.from(run.replaceAll('%', ''), 'hex').toString(),
  );
}
