// Builds the named webpack configurations, and serves them to this machine alone.
import cli from "office-addin-cli";
import webpack from "webpack";
import DevServer from "webpack-dev-server";
import configs from "../webpack.config.js";

/** Resolves once the first build can be served. */
export async function serve(names, options) {
  console.log("Building…");
  const chosen = configs.filter(({ name }) => names.includes(name));
  const compiler = webpack(chosen.map((config) => ({ ...config, infrastructureLogging: { level: "warn" } })));
  // No reloading client is injected: what is served is the production bundle.
  const server = new DevServer(
    {
      host: "localhost",
      hot: false,
      liveReload: false,
      client: false,
      webSocketServer: false,
      static: false,
      ...options,
    },
    compiler,
  );
  await server.start();
  const stats = await new Promise((resolve) => server.middleware.waitUntilValid(resolve));
  if (stats.hasErrors()) throw new Error("The build failed.");
  return server;
}

export function fail(error) {
  cli.logErrorMessage(error);
  process.exit(1);
}
