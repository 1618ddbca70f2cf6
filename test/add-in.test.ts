// The built add-in's files, as far as they can be checked without Excel.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { REFERENCE } from "../src/runtime/catalog";

const manifest = readFileSync("manifest.xml", "utf8");
const metadata = JSON.parse(readFileSync("dist/add-in/functions.json", "utf8"));
const captures = (pattern) => [...manifest.matchAll(pattern)].map((match) => match[1]);

test("the manifest parses, and declares a shared runtime", () => {
  // In a process of its own, as the parser loads ES modules.
  const script =
    'require("office-addin-manifest").OfficeAddinManifest.readManifestFile("manifest.xml").then((read) => console.log(JSON.stringify(read)))';
  expect(JSON.parse(execFileSync(process.execPath, ["-e", script], { encoding: "utf8" }))).toMatchObject({
    displayName: "NETFLOW",
    hosts: ["Workbook"],
    permissions: "ReadWriteDocument",
  });
  expect(manifest).toContain('<Set Name="SharedRuntime"');
  expect(manifest).toContain('<Runtime resid="Page.Url" lifetime="long"/>');
});

test("every resource id and address in it resolves, and every icon has its size", () => {
  expect(new Set(captures(/resid="([^"]+)"/g))).toEqual(new Set(captures(/<bt:\w+ id="([^"]+)"/g)));
  const paths = captures(/https:\/\/localhost:3000\/([^"]+)/g);
  expect(paths.length).toBeGreaterThan(5);
  expect(paths.filter((path) => !existsSync(`dist/add-in/${path}`))).toEqual([]);
  for (const size of captures(/icon-(\d+)\.png/g))
    expect(readFileSync(`dist/add-in/assets/icon-${size}.png`).readUInt32BE(16)).toBe(Number(size));
});

test("every function can be cancelled, and has help for each parameter", () => {
  expect(metadata.allowErrorForDataTypeAny).toBe(true);
  expect(metadata.functions.map(({ id }) => id)).toEqual(expect.arrayContaining(["SOLVE", "METHODS"]));
  for (const { description, parameters, options } of metadata.functions) {
    expect(options.cancelable).toBe(true);
    for (const help of [description, ...parameters.map((parameter) => parameter.description)])
      expect(help).toMatch(/^(?!.*(\$|undefined)).{10,}$/);
  }
});

test("the help and the manual name every method, output and option", () => {
  const help = JSON.stringify(metadata);
  const manual = ["functions", "methods"].map((page) => readFileSync(`docs/${page}.md`, "utf8")).join();
  for (const { name } of Object.values(REFERENCE).flat()) {
    expect(help).toContain(name);
    expect(manual).toContain(`\`${name}\``);
  }
});

test("office.js comes from Microsoft, and nothing in the add-in knows of the playground", () => {
  const page = readFileSync("dist/add-in/taskpane.html", "utf8");
  expect(page).toContain("https://appsforoffice.microsoft.com/lib/1/hosted/office.js");
  expect(page + readFileSync("dist/add-in/taskpane.js", "utf8")).not.toMatch(/playground/i);
});
