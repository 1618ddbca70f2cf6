// Starts the playground as `npm start` does, and works its sheet with mouse and keyboard.
import { spawn } from "node:child_process";
import { launchBrowser } from "./browser";

function startServer() {
  const server = spawn(process.execPath, ["scripts/start.mjs"], {
    env: { ...process.env, PORT: "0", BROWSER: "none" },
  });
  let output = "";
  const address = new Promise((resolve, reject) => {
    const read = (chunk) => {
      output += chunk;
      const found = /http:\/\/localhost:\d+\//.exec(output);
      if (found) resolve(found[0]);
    };
    server.stdout.on("data", read);
    server.stderr.on("data", read);
    server.on("exit", () => reject(new Error(`The playground did not start:\n${output}`)));
  });
  return { server, address };
}

export class Playground {
  problems = [];

  async start() {
    const { server, address } = startServer();
    this.server = server;
    [this.address, this.browser] = [await address, await launchBrowser()];
  }

  async open() {
    await this.page?.close();
    this.page = await this.browser.newPage({ viewport: { width: 1500, height: 900 } });
    this.page.on("pageerror", (error) => this.problems.push(error.message));
    this.page.on(
      "request",
      (request) => /^(blob:|data:|http:\/\/localhost)/.test(request.url()) || this.problems.push(request.url()),
    );
    await this.page.goto(this.address);
    this.pane = this.page.frameLocator("#add-in");
    await this.pane.getByText("The example is on the sheet").waitFor();
    await this.shows("J17", [[1157.5]]);
  }

  async stop() {
    await this.browser?.close();
    this.server.kill();
  }

  async type(cell, text) {
    const nameBox = this.page.locator('[data-u-comp="defined-name"] input');
    await nameBox.fill(cell);
    await nameBox.press("Enter");
    await this.page.waitForFunction(() => document.activeElement.tagName !== "INPUT");
    await this.page.keyboard.type(text, { delay: 5 });
    await this.page.keyboard.press("Enter");
  }

  /** Waits for a range to show these values. */
  async shows(range, expected) {
    const read = () =>
      this.page.evaluate((address) => playground.grid.book.getActiveSheet().getRange(address).getValues(), range);
    for (let tries = 0; tries < 300 && JSON.stringify(await read()) !== JSON.stringify(expected); tries++)
      await this.page.waitForTimeout(50);
    expect(await read()).toEqual(expected);
  }
}
