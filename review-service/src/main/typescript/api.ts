/** Requests to the service that served the page, and to nothing else. */

export const API = "/api/v1";

const UNREACHABLE = "Shoal does not answer. Check that it is still running.";
const LOGGED_OUT = "Your login has ended. Reload the page: unsaved corrections are kept in this browser.";

type Query = Record<string, string | number | undefined>;

export class Refused extends Error {
  readonly status: number;
  readonly body: unknown;

  constructor(status: number, text: string) {
    const body = parsed(text);
    super(
      status === 401 ? LOGGED_OUT : (body?.message ?? `Shoal answered with status ${status}. Its log has the cause.`),
    );
    this.status = status;
    this.body = body;
  }
}

function parsed(text: string): { message?: string } | undefined {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

export function url(path: string, query: Query = {}): string {
  const given = Object.entries(query).flatMap(([name, value]) => (value === undefined ? [] : [[name, String(value)]]));
  return API + path + (given.length > 0 ? `?${new URLSearchParams(given)}` : "");
}

export function jobUrl(job: string, path = "", query: Query = {}): string {
  return url(`/jobs/${encodeURIComponent(job)}${path}`, query);
}

export async function send(method: string, address: string, body?: object): Promise<Response> {
  const content = body && { headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) };
  const response = await fetch(address, { method, redirect: "manual", ...content }).catch(() => {
    throw new Error(UNREACHABLE);
  });
  if (!response.ok) {
    throw new Refused(response.type === "opaqueredirect" ? 401 : response.status, await response.text());
  }
  return response;
}

export async function get<T>(address: string): Promise<T> {
  return (await send("GET", address)).json();
}

export async function post<T>(address: string, body: object): Promise<T> {
  return (await send("POST", address, body)).json();
}

/** Uses XMLHttpRequest, because fetch cannot tell how far an upload has come. */
export function upload(
  key: string,
  file: File,
  onProgress: (share: number) => void,
  stop: AbortSignal,
  animals?: string,
): Promise<void> {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open("PUT", url("/videos", { key, animals }));
    request.setRequestHeader("Content-Type", "application/octet-stream");
    request.upload.onprogress = (event) => onProgress(event.loaded / Math.max(1, event.total));
    request.onload = () =>
      request.status < 300 ? resolve() : reject(new Refused(request.status, request.responseText));
    request.onerror = () =>
      reject(new Error(`${file.name} could not be sent. Check that it is a file, and that Shoal runs.`));
    request.onabort = () => reject(stop.reason);
    stop.onabort = () => request.abort();
    request.send(file);
  });
}
