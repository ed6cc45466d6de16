// Any page in a browser can send requests to a listener on its machine. These checks turn them away.
import { foreignHost, foreignPage, SetupError } from "../errors.ts";
import type { RestOptions } from "../options.ts";

export const isLoopback = (host: string): boolean => /^(localhost|127(\.\d{1,3}){3}|::1|\[::1\])$/i.test(host);

export const asInUrl = (host: string): string => (host.includes(":") && !host.startsWith("[") ? `[${host}]` : host);

/** The host and port of a URL. */
function authorityOf(url: string): string {
  const start = url.indexOf("//") + 2;
  const end = url.indexOf("/", start);
  return url.slice(start, end < 0 ? undefined : end).toLowerCase();
}

export function siteGuard({ hosts = [], users }: RestOptions): (request: Request) => void {
  const outside = hosts.find((host) => !isLoopback(host));
  if (outside !== undefined && !users)
    throw new SetupError(`To serve ${outside}, the listener needs users with passwords.`);
  const allowed = new Set(hosts.map((host) => asInUrl(host).toLowerCase()));
  const requireOwn = (authority: string): void => {
    const host = authority.replace(/:\d*$/, "").toLowerCase();
    if (!isLoopback(host) && !allowed.has(host)) throw foreignHost(host);
  };

  return ({ url, headers }) => {
    // A foreign name that resolves to this machine would make its pages same-origin.
    const own = authorityOf(url);
    const named = headers.get("host") ?? own;
    requireOwn(own);
    if (named !== own) requireOwn(named);
    // An image or a link sends no Origin, and a GET of system.sql can change data.
    const page = headers.get("origin") ?? headers.get("referer");
    const site = headers.get("sec-fetch-site") ?? "none";
    if ((page !== null && authorityOf(page) !== own) || (site !== "none" && site !== "same-origin"))
      throw foreignPage();
  };
}
