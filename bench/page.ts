/// <reference lib="dom" />
import { pathToFileURL } from "node:url";
// deno-lint-ignore no-import-prefix -- deno task would download what an import map names, for any task
import { chromium } from "npm:playwright-core@1.66.1";
import { median, run } from "./measure.ts";

const QUERIES = ["e", "usart1 cr1", "interrupt enable", "0x42001000"];

/** Median milliseconds from opening a register map to its first search result, and for its slowest keystroke. */
export async function measurePage(path: string, runs: number): Promise<{ start: number; keystroke: number }> {
  const browser = await chromium.launch({ executablePath: run(["which", "chromium"]).trim() });
  try {
    const starts: number[] = [], keystrokes: number[] = [];
    for (let i = 0; i < runs; i++) {
      const page = await browser.newPage();
      await page.goto(pathToFileURL(path).href);
      await page.waitForSelector("main h1");
      starts.push((await page.evaluate(type, "t")).end);
      let slowest = 0;
      for (const query of QUERIES) {
        for (let length = 1; length <= query.length; length++) {
          const { begin, end } = await page.evaluate(type, query.slice(0, length));
          slowest = Math.max(slowest, end - begin);
        }
      }
      keystrokes.push(slowest);
      await page.close();
    }
    return { start: median(starts), keystroke: median(keystrokes) };
  } finally {
    await browser.close();
  }
}

/** Runs in the page, and ends once the results are painted. */
async function type(text: string): Promise<{ begin: number; end: number }> {
  const box = document.querySelector("#search") as HTMLInputElement, begin = performance.now();
  box.value = text;
  box.dispatchEvent(new Event("input"));
  await new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)));
  return { begin, end: performance.now() };
}
