// plotly.js ships types for its root only.
declare module "plotly.js/lib/core" {
  import * as Plotly from "plotly.js";
  export default Plotly;
}

declare module "plotly.js/lib/heatmap" {
  const heatmap: never;
  export default heatmap;
}
