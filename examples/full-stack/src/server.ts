import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { total } from "./price.ts";

const server = createServer((request, response) => {
  const { pathname, searchParams } = new URL(request.url as string, "http://localhost");
  if (pathname === "/total") {
    response.end(String(total(Number(searchParams.get("quantity")))));
  } else if (pathname.startsWith("/assets/")) {
    response.setHeader("Content-Type", "text/javascript").end(readFileSync(`dist${pathname}`));
  } else {
    response.setHeader("Content-Security-Policy", "default-src 'self'").end(readFileSync("dist/index.html"));
  }
});

server.listen(0, "127.0.0.1", () => console.log((server.address() as AddressInfo).port));
