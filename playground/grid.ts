// The Univer sheet that stands in for Excel's grid.
import { LocaleType, Univer, type PluginCtor } from "@univerjs/core";
import { FUniver } from "@univerjs/core/facade";
import { UniverSheetsCorePreset, type FWorkbook } from "@univerjs/preset-sheets-core";
import english from "@univerjs/preset-sheets-core/locales/en-US";
import "@univerjs/preset-sheets-core/lib/index.css";

interface Preset {
  readonly plugins: (PluginCtor | [PluginCtor, unknown])[];
}

export interface Grid {
  readonly univer: Univer;
  readonly api: FUniver;
  readonly book: FWorkbook;
}

export function createGrid(container: string): Grid {
  const univer = new Univer({ locale: LocaleType.EN_US, locales: { [LocaleType.EN_US]: english } });
  // The preset's own type lives in a package that we have no other use for.
  const { plugins } = UniverSheetsCorePreset({ container, ribbonType: "simple" }) as Preset;
  for (const entry of plugins) {
    const [plugin, config] = typeof entry === "function" ? [entry] : entry;
    univer.registerPlugin(plugin, config);
  }
  const api = FUniver.newAPI(univer);
  return { univer, api, book: api.createWorkbook({ name: "Playground" }) };
}
