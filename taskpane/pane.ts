import { fluentButton, provideFluentDesignSystem } from "@fluentui/web-components";
import { DISTRIBUTION } from "../examples/distribution";
import { messageOf } from "../src/common/errors";
import { REFERENCE } from "../src/runtime/catalog";
import { insertExample } from "./workbook";

function byId(id: string): HTMLElement {
  const element = document.getElementById(id);
  if (!element) throw new Error(`The page has no #${id}.`);
  return element;
}

function textElement(tag: string, text: string): HTMLElement {
  return Object.assign(document.createElement(tag), { textContent: text });
}

function showReference(): void {
  for (const [title, entries] of Object.entries(REFERENCE)) {
    const terms = document.createElement("dl");
    for (const { name, help } of entries) terms.append(textElement("dt", name), textElement("dd", help));
    byId("reference").append(textElement("h2", title), terms);
  }
}

async function onInsertExample(button: HTMLElement): Promise<void> {
  button.toggleAttribute("disabled", true);
  try {
    byId("status").textContent = `The example is on the sheet "${await insertExample(DISTRIBUTION)}".`;
  } catch (error) {
    byId("status").textContent = `The example could not be inserted: ${messageOf(error)}`;
  } finally {
    button.toggleAttribute("disabled", false);
  }
}

export function showPane(): void {
  provideFluentDesignSystem().register(fluentButton());
  showReference();
  const button = byId("insert-example");
  button.addEventListener("click", () => void onInsertExample(button));
  button.toggleAttribute("disabled", false);
}
