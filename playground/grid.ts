// The Univer sheet that stands in for Excel's grid.
import { LocaleType, Univer, type ILanguagePack, type PluginCtor } from "@univerjs/core";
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

// The preset's own type lives in a package that we have no other use for.
const preset = UniverSheetsCorePreset as (config: object) => Preset;

export function createGrid(container: string): Grid {
  const univer = new Univer({ locale: LocaleType.EN_US, locales: { [LocaleType.EN_US]: english as ILanguagePack } });
  const { plugins } = preset({ container, ribbonType: "simple" });
  for (const entry of plugins) {
    if (Array.isArray(entry)) univer.registerPlugin(entry[0], entry[1]);
    else univer.registerPlugin(entry);
  }
  const api = FUniver.newAPI(univer);
  return { univer, api, book: api.createWorkbook({ name: "Playground" }) };
}
