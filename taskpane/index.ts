// Cell functions share this page and should not wait for the pane, so its code loads after they are ready.
import "./taskpane.css";

void Office.onReady(async () => {
  const { showPane } = await import(/* webpackChunkName: "pane" */ "./pane");
  showPane();
});
