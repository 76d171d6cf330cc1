import createClient from "openapi-fetch";
import type { components, paths } from "./schema";

export type Schema = components["schemas"];

/** A refusal by the server. Status 0 means that it could not be reached. */
export class ApiError extends Error {
  constructor(
    readonly status: number,
    readonly body: Schema["Refusal"],
  ) {
    super(body.message.charAt(0).toUpperCase() + body.message.slice(1));
  }

  static from(status: number, body: unknown): ApiError {
    if (body && typeof body === "object" && "code" in body && "message" in body) {
      return new ApiError(status, body as Schema["Refusal"]);
    }
    const message = status ? `the server answered ${status}` : "the server cannot be reached";
    return new ApiError(status, { code: status ? "server_error" : "offline", message });
  }

  /** Whether the server had too much to do to begin on the request. */
  get busy(): boolean {
    return this.body.code === "busy";
  }

  /** Whether the same request may succeed later. */
  get passing(): boolean {
    return this.status === 0 || this.status === 429 || this.status >= 500;
  }
}

export function csrfToken(): string {
  return /(?:^|; )treewright_csrf=([^;]*)/.exec(document.cookie)?.[1] ?? "";
}

// Not as middleware, which would send a step only after the page has been drawn again.
export const api = createClient<paths>({
  fetch(request) {
    request.headers.set("X-CSRFToken", csrfToken());
    return fetch(request);
  },
});

/** The data of a reply, or an `ApiError`. */
export async function call<T>(
  request: Promise<{ data?: T; error?: unknown; response: Response }>,
): Promise<T> {
  const { data, error, response } = await request.catch(() => {
    throw ApiError.from(0, null);
  });
  if (!response.ok) throw ApiError.from(response.status, error);
  return data as T;
}

/** The parameters of a route with one id. */
export const byId = (id: number) => ({ params: { path: { id } } });
export const byIdWith = <Q>(id: number, query: Q) => ({ params: { path: { id }, query } });
