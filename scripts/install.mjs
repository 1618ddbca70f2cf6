// Installs the locked packages, unless they are in place. Uses nothing but Node, as it runs on a fresh clone.
import { execSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

const packagesOf = (file) => (existsSync(file) ? JSON.parse(readFileSync(file, "utf8")).packages : {});

const installed = packagesOf("node_modules/.package-lock.json");
const isInPlace = Object.entries(packagesOf("package-lock.json")).every(
  ([folder, { version, optional }]) => folder === "" || optional || installed[folder]?.version === version,
);
if (!isInPlace) {
  console.log("Installing packages. This takes a minute or two, once.");
  execSync("npm ci --include=dev", { stdio: "inherit" });
}
