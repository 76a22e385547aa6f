// A client of the Language Server Protocol, as far as hover and completion go.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { tools, writeFiles } from "./tools.ts";

/** Opens a source in clangd. `§` marks the places to hover over, and `¶` those to complete at. */
export async function askEditor(folder, marked) {
  const text = marked.replace(/[§¶]/g, ""), uri = pathToFileURL(join(folder, "edited.cpp")).href;
  writeFiles(folder, { "edited.cpp": text, "compile_flags.txt": "-std=c++17\n" });
  const options = {
    args: ["--sync", "--log=error", "--limit-results=0"],
    cwd: folder,
    stdin: "piped",
    stdout: "piped",
    stderr: "null",
  };
  const server = new Deno.Command(tools.clangd, { ...options, signal: AbortSignal.timeout(120_000) }).spawn();
  const writer = server.stdin.getWriter(), incoming = messages(server.stdout);
  const send = (message) => {
    const body = JSON.stringify({ jsonrpc: "2.0", ...message });
    return writer.write(new TextEncoder().encode(`Content-Length: ${body.length}\r\n\r\n${body}`));
  };
  const until = async (isWanted) => {
    for (;;) {
      const { value, done } = await incoming.next();
      if (done) throw new Error("clangd has ended");
      if (isWanted(value)) return value;
    }
  };
  let requests = 0;
  const ask = async (method, params) => {
    await send({ id: ++requests, method, params });
    return (await until(({ id }) => id === requests)).result;
  };
  try {
    await ask("initialize", { capabilities: {} });
    await send({
      method: "textDocument/didOpen",
      params: { textDocument: { uri, languageId: "cpp", version: 1, text } },
    });
    await until(({ method }) => method === "textDocument/publishDiagnostics");
    const hovers = [], completions = [];
    for (const { 0: mark, index } of marked.matchAll(/[§¶]/g)) {
      const lines = marked.slice(0, index).replace(/[§¶]/g, "").split("\n");
      const params = { textDocument: { uri }, position: { line: lines.length - 1, character: lines.at(-1).length } };
      if (mark === "§") hovers.push((await ask("textDocument/hover", params))?.contents.value ?? "");
      else completions.push((await ask("textDocument/completion", params)).items.map(({ filterText }) => filterText));
    }
    return { hovers, completions };
  } finally {
    await writer.close();
    await incoming.return();
    await server.status;
  }
}

async function* messages(stream) {
  let pending = "";
  // One character for each byte keeps the lengths right.
  for await (const chunk of stream.pipeThrough(new TextDecoderStream("latin1"))) {
    pending += chunk;
    for (let head; (head = /^Content-Length: (\d+)\r\n\r\n/.exec(pending));) {
      const end = head[0].length + Number(head[1]);
      if (pending.length < end) break;
      yield JSON.parse(pending.slice(head[0].length, end));
      pending = pending.slice(end);
    }
  }
}
