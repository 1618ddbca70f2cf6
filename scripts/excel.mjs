// `npm run excel`: serves the add-in over HTTPS, and loads it into Excel where Excel is installed.
import { resolve } from "node:path";
import certs from "office-addin-dev-certs";
import settings from "office-addin-dev-settings";
import manifests from "office-addin-manifest";
import { fail, serve } from "./serve.mjs";

const MANIFEST = resolve("manifest.xml");
const UPLOAD = `To use it in Excel on the web, in a browser on this machine:
  1. Open a workbook, then Home > Add-ins > More Settings (or More Add-ins > My Add-ins).
  2. Choose Upload My Add-in, and pick ${MANIFEST}
  3. If the pane stays blank, open the address above once, and accept its certificate.`;

async function sideload() {
  if (process.platform !== "win32" && process.platform !== "darwin") return console.log(UPLOAD);
  try {
    await settings.sideloadAddIn(MANIFEST, manifests.OfficeApp.Excel);
    console.log("Excel is opening. NETFLOW is on its Home tab.");
  } catch (error) {
    console.log(`Desktop Excel could not be opened: ${error.message}\n${UPLOAD}`);
  }
}

try {
  const page = new URL((await manifests.OfficeAddinManifest.readManifestFile(MANIFEST)).defaultSettings.sourceLocation);
  await serve(["add-in"], {
    port: page.port,
    server: { type: "https", options: await certs.getHttpsServerOptions() },
    // Excel on the web fetches functions.json from its own origin.
    headers: { "Access-Control-Allow-Origin": "*" },
    allowedHosts: ["localhost"],
  });
  console.log(`The add-in is at ${page.href}\nKeep this running while you use it; Ctrl+C stops it.`);
  await sideload();
} catch (error) {
  fail(error);
}
