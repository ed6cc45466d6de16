import { type Context, Hono } from "hono";
import type { ParseOptions } from "../sql/parse/parse.ts";
import type { Backend } from "./backend.ts";
import { noSuchRoute, shuttingDown } from "./errors.ts";
import { Cursors } from "./http/cursors.ts";
import { Parameters, readBody } from "./http/input.ts";
import { Passwords } from "./http/node-passwords.ts";
import { failure, type Reply, responseOf } from "./http/replies.ts";
import { type Route, ROUTES, type Service } from "./http/routes.ts";
import { siteGuard } from "./http/sites.ts";
import { limitsOf, type RestOptions } from "./options.ts";

export interface RestHandler {
  readonly fetch: (request: Request) => Promise<Response>;
  /** Ends the handler's cursors and sessions, after the requests that have reached the database. */
  close(): Promise<void>;
}

export interface HandlerSetup extends RestOptions, ParseOptions {
  readonly onWarning?: (message: string) => void;
}

export function handlerOn(backend: Backend, setup: HandlerSetup): RestHandler {
  const { allowSql = false, allowDropDatabase = false, delimident, users, onWarning = console.warn } = setup;
  const limits = limitsOf(setup);
  const requireOwnSite = siteGuard(setup);
  const passwords = users && new Passwords(users);
  const service: Service = { backend, cursors: new Cursors(limits), allowSql, allowDropDatabase, delimident };
  // Clients of Informix's listener read this cookie and send it back. Nothing here depends on it.
  const cookie = `informixRestListener.sessionId=${crypto.randomUUID()}; Path=/; HttpOnly; SameSite=Strict`;
  let isClosed = false;

  async function respond({ req }: Context, routes: readonly Route[]): Promise<Response> {
    const request = req.raw;
    const [database, name] = [req.param("database"), req.param("name")];
    const route = routes.find(({ only }) => only === undefined || only === (name ?? database));
    const isRead = route?.method === "GET";
    let reply: Reply;
    try {
      if (isClosed) throw shuttingDown();
      requireOwnSite(request);
      const user = passwords && (await passwords.authenticate(request.headers.get("authorization")));
      if (!route) throw noSuchRoute(req.method, req.path);
      const call = {
        user,
        database,
        name: req.param("routine") ?? name ?? "",
        parameters: new Parameters(request.url, route.parameters ?? []),
        body: isRead ? undefined : await readBody(request, limits.bodyBytes),
        cursorId: request.headers.get("cursorid"),
      };
      reply = await route.answer(call, service);
      if (!isRead || reply.headers) reply = { ...reply, headers: { ...reply.headers, "set-cookie": cookie } };
    } catch (error) {
      reply = failure(error, onWarning);
    }
    return responseOf(reply);
  }

  const app = new Hono({ strict: false });
  for (const first of ROUTES) {
    const routes = ROUTES.filter(({ method, path }) => method === first.method && path === first.path);
    if (first === routes[0]) app.on(first.method, first.path, (context) => respond(context, routes));
  }
  app.notFound((context) => respond(context, []));
  return {
    fetch: (request) => Promise.resolve(app.fetch(request)),
    async close() {
      isClosed = true;
      await backend.close();
      await service.cursors.closeAll();
    },
  };
}
