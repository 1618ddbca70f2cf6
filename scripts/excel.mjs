// `npm run excel`: serves the add-in over HTTPS, and loads it into Excel where Excel is installed.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import certs from "office-addin-dev-certs";
import settings from "office-addin-dev-settings";
import manifests from "office-addin-manifest";
import { fail, serve } from "./serve.mjs";

const MANIFEST = resolve("manifest.xml");
const UPLOAD = `To use it in Excel on the web, in a browser on this machine:
  1. Open a workbook, then Home > Add-ins > More Settings (or More Add-ins > My Add-ins).
  2. Choose Upload My Add-in, and pick ${MANIFEST}
  3. If the pane stays blank, open the address above, and accept its certificate.`;

const hasDesktopExcel = process.platform === "win32" || process.platform === "darwin";

/** On Linux, trusting a certificate takes root, and browsers would not look there anyway. */
async function certificate() {
  if (hasDesktopExcel) return certs.getHttpsServerOptions();
  const files = ["ca.crt", "localhost.crt", "localhost.key"].map((name) =>
    resolve("node_modules/.cache/certificates", name),
  );
  await certs.generateCertificates(...files);
  const [ca, cert, key] = files.map((file) => readFileSync(file));
  return { ca, cert, key };
}

async function sideload() {
  if (!hasDesktopExcel) return console.log(UPLOAD);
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
    server: { type: "https", options: await certificate() },
    // Excel on the web fetches functions.json from its own origin.
    headers: { "Access-Control-Allow-Origin": "*" },
    allowedHosts: ["localhost"],
  });
  console.log(`The add-in is at ${page.href}\nKeep this running while you use it; Ctrl+C stops it.`);
  await sideload();
} catch (error) {
  fail(error);
}
