// The Univer sheet that stands in for Excel's grid.
import { LocaleType, Univer, type Plugin, type PluginCtor } from "@univerjs/core";
import { FUniver } from "@univerjs/core/facade";
import { UniverSheetsCorePreset, type FWorkbook } from "@univerjs/preset-sheets-core";
import english from "@univerjs/preset-sheets-core/locales/en-US";
import "@univerjs/preset-sheets-core/lib/index.css";

export interface Grid {
  readonly univer: Univer;
  readonly api: FUniver;
  readonly book: FWorkbook;
}

export function createGrid(container: string): Grid {
  const univer = new Univer({ locale: LocaleType.EN_US, locales: { [LocaleType.EN_US]: english } });
  for (const entry of UniverSheetsCorePreset({ container, ribbonType: "simple" }).plugins) {
    const [plugin, config] = (Array.isArray(entry) ? entry : [entry]) as [PluginCtor<Plugin>, unknown?];
    univer.registerPlugin(plugin, config);
  }
  const api = FUniver.newAPI(univer);
  return { univer, api, book: api.createWorkbook({ name: "Playground" }) };
}
