// The yardstick: Node's own server, with every reply made beforehand.
import { createServer } from "node:http";
import { exchangesFor } from "./parts.js";

const replies = new Map(exchangesFor(process.argv[2]));
const server = createServer((request, response) => {
  const body = replies.get(request.url);
  response.writeHead(200, { "content-type": "application/json", "content-length": body.length }).end(body);
});
server.listen(0, "127.0.0.1", () => console.log(`Listening on http://127.0.0.1:${server.address().port}`));
